import { context, propagation, SpanStatusCode, trace } from '@opentelemetry/api'
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node'
import { expect, onTestFinished, test } from 'vitest'
import { connectTcp } from '../src/index.ts'
import { echoServer, eventually, rawPeer, testNode } from './support/sockets.ts'

const nothing = new Uint8Array(0)

function installSdk() {
  const exporter = new InMemorySpanExporter()
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register()
  onTestFinished(() => {
    for (const api of [trace, context, propagation]) api.disable()
  })
  return { tracer: trace.getTracer('test'), spans: () => exporter.getFinishedSpans() }
}

test('one trace follows a message to another node and back', async () => {
  const { tracer, spans } = installSdk()
  const { node: server, listener } = await echoServer()
  const front = async (ctx, msg) =>
    ctx.send(msg.returnRoute, (await ctx.sendAndReceive('echoer', msg.body)).body)
  server.startWorker('front', front, { from: listener })
  const client = testNode()
  const link = await connectTcp(client, listener.hostPort)

  const root = tracer.startSpan('request')
  const traceContext = trace.setSpan(context.active(), root)
  const reply = await context.with(traceContext, () => client.sendAndReceive([link, 'front'], nothing))

  const { traceId, spanId } = root.spanContext()
  const at = (address) => spans().find(({ attributes }) => attributes['ockam.address'] === address)
  expect(spans().map((span) => span.spanContext().traceId)).toEqual([traceId, traceId])
  expect(at('0#front').parentSpanContext).toMatchObject({ spanId, isRemote: true })
  expect(at('0#echoer').parentSpanContext.spanId).toBe(at('0#front').spanContext().spanId)
  expect(trace.getSpanContext(reply.traceContext).traceId).toBe(traceId)
})

test('a given trace context is continued, and a handler that throws marks its span', async () => {
  const { tracer, spans } = installSdk()
  const node = testNode({ logger: { error() {} } })
  node.startWorker('bad', () => JSON.parse('{'))
  const root = tracer.startSpan('request')
  await node.send('bad', nothing, { traceContext: trace.setSpan(context.active(), root) })
  expect(spans()).toMatchObject([
    { status: { code: SpanStatusCode.ERROR }, parentSpanContext: { spanId: root.spanContext().spanId } },
  ])
})

test.each(['{', 'null', '{"traceparent":7}'])('the bad trace header %s is ignored', async (tracing) => {
  installSdk()
  const { node } = await echoServer()
  const asker = node.createContext()
  await asker.send('echoer', nothing)
  const { returnRoute, onwardRoute } = await asker.receive()
  asker.forward({ onwardRoute: returnRoute, returnRoute: onwardRoute, payload: [Uint8Array.of(1)], tracing })
  expect((await asker.receive()).body).toEqual(Uint8Array.of(1))
})

test.each([
  ['nothing without an SDK', () => {}, undefined],
  ['the trace with one', installSdk, expect.stringContaining('"traceparent":"00-')],
])('the wire carries %s', async (_, install, tracing) => {
  install()
  const { node, listener } = await echoServer()
  const { link, frames } = await rawPeer(listener)
  await trace.getTracer('test').startActiveSpan('request', () => node.send([link, 'raw'], nothing))
  await eventually(() => frames.map((frame) => frame.tracing)).toEqual([tracing])
})
