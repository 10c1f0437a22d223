// A forwarder that adds a round trip, and limits nothing else. Usage: delay.js TARGET_PORT ROUND_TRIP_MS
import { connect, createServer } from 'node:net'

const [target, roundTrip] = process.argv.slice(2).map(Number)
const MAX_HELD = 256 * 1024 * 1024

function pass(from, to) {
  let held = 0
  from.on('error', () => {}).on('close', () => to.destroy())
  from.on('data', (bytes) => {
    held += bytes.length
    if (held > MAX_HELD) from.pause()
    const written = () => {
      held -= bytes.length
      if (held <= MAX_HELD) from.resume()
    }
    setTimeout(() => to.write(bytes, written), roundTrip / 2)
  })
}

const server = createServer({ noDelay: true }, (client) => {
  const upstream = connect({ port: target, host: '127.0.0.1', noDelay: true })
  pass(client, upstream)
  pass(upstream, client)
})
server.listen(0, '127.0.0.1', () => console.log(JSON.stringify(server.address())))
