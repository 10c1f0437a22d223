export { connectTcp, tcpTransport } from './connect-tcp.ts'
export { listenTcp, type TcpListener, type TcpListenerOptions } from './listen-tcp.ts'
