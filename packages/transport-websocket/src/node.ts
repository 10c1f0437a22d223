export { attachWebSocket } from './attach-websocket.ts'
export { listenWebSocket, type WebSocketServer, type WebSocketServerOptions } from './listen-websocket.ts'
export type { WebSocketListener, WebSocketListenerOptions } from './listener.ts'
