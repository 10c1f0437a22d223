// The service behind every tunnel. A connection that starts with "D" gets an endless download; any other, an echo.
import { createServer } from 'node:net'

const block = Buffer.alloc(1024 * 1024, 'ockam')

function download(socket) {
  const more = (error) => error || socket.write(block, more)
  more()
}

const server = createServer({ noDelay: true }, (socket) => {
  socket.on('error', () => {})
  socket.once('data', (first) => {
    if (first[0] === 0x44) return download(socket)
    socket.write(first)
    socket.on('data', (bytes) => socket.write(bytes))
  })
})
server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }, () =>
  console.log(JSON.stringify(server.address())),
)
