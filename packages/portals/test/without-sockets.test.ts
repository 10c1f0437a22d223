import { once } from 'node:events'
import { Readable } from 'node:stream'
import { levelsOff, readAll, sampleData, sampleHash, until, writeSample } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { acceptStreams, createStreamOpener, toWebStreams } from '../src/index.ts'
import { toDuplex } from '../src/node.ts'
import { testNode } from './tunnel.ts'

const SIZE = 10_000_000

function portal(onStream, options) {
  const node = testNode()
  acceptStreams(node, { ...options }, onStream)
  return createStreamOpener(node, { to: 'outlet' })
}

test('a Duplex talks to Web Streams, with half-close', async () => {
  const opener = portal((stream) => {
    const { readable, writable } = toWebStreams(stream)
    return readable.pipeTo(writable)
  })
  const stream = await opener.open()
  const duplex = toDuplex(stream)
  void writeSample(duplex, SIZE).then(() => duplex.end())
  expect(await readAll(duplex)).toMatchObject({ ending: 'end', hash: sampleHash(SIZE) })
  expect(await stream.closed).toBeUndefined()
})

test('Web Streams that are not read hold up a Duplex, and then give every byte', async () => {
  const opener = portal(
    (stream) => void Readable.from(sampleData(SIZE)).pipe(toDuplex(stream).on('error', () => {})),
  )
  const { readable } = toWebStreams(await opener.open())
  expect(await levelsOff(() => opener.stats.bytesReceived, 100)).toBeLessThan(SIZE / 10)
  expect(await readAll(Readable.fromWeb(readable))).toMatchObject({ ending: 'end', hash: sampleHash(SIZE) })
})

test('a stream that is closed early is an error at the other end, in both forms', async () => {
  const opener = portal((stream) => stream.read({ data: () => void stream.close(), end() {} }))
  const { readable, writable } = toWebStreams(await opener.open())
  await writable.getWriter().write(Uint8Array.of(1))
  await expect(readable.getReader().read()).rejects.toMatchObject({ code: 'stream_aborted' })

  const duplex = toDuplex(await opener.open())
  duplex.write('x')
  expect((await once(duplex, 'error'))[0].code).toBe('stream_aborted')
})

test('opening rejects with the reason for a refusal', async () => {
  await expect(portal(() => {}, { allow: () => false }).open()).rejects.toMatchObject({
    code: 'access_denied',
  })
})

test('a stream that is given up before its late acceptance does not stay open at the outlet', async () => {
  const node = testNode()
  const outlet = acceptStreams(node, {}, () => {})
  let release
  const held = new Promise((resolve) => {
    release = resolve
  })
  node.startWorker('slow', async (ctx, message) => {
    await held
    ctx.forward({ ...message, onwardRoute: message.onwardRoute.slice(1) })
  })
  const opener = createStreamOpener(node, { to: 'slow;outlet', silenceTimeout: Number.POSITIVE_INFINITY })
  await opener.whenUp()
  await expect(opener.open({ timeout: 50 })).rejects.toMatchObject({ code: 'timeout' })
  release()
  await until(() => outlet.stats.totalStreams === 1)
  await until(() => outlet.stats.openStreams === 0)
})
