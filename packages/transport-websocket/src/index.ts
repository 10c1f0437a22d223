export { connectWebSocket, webSocketTransport } from './connect-websocket.ts'
export type { WebSocketLimits, WebSocketOptions } from './options.ts'
