import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tell } from './child-role.ts'

const server = createServer((_, response) => response.end('Hello from the private service\n'))
await once(server.listen(0, '127.0.0.1'), 'listening')
tell(`127.0.0.1:${(server.address() as AddressInfo).port}`)
