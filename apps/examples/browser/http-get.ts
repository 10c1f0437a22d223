import { OckamError } from '@ockam-ts/core'
import { concat } from '@ockam-ts/core/wire'
import type { WebStreams } from '@ockam-ts/portals'

/** A response as text. */
export interface TextResponse {
  readonly head: string
  readonly body: string
}

const MAX_RESPONSE_BYTES = 4 * 2 ** 20
const TIMEOUT = 30_000

/** Makes one request. It is HTTP/1.0, so the body is not chunked, and ends when the stream does. */
export async function httpGet({ readable, writable }: WebStreams, path: string): Promise<TextResponse> {
  // The URL parser escapes or removes whatever could end the request line.
  const { pathname, search } = new URL(`http://localhost/${path.replace(/^\//, '')}`)
  const request = `GET ${pathname}${search} HTTP/1.0\r\nHost: localhost\r\nConnection: close\r\n\r\n`
  await writable.getWriter().write(new TextEncoder().encode(request))
  return parseResponse(await readToEnd(readable))
}

async function readToEnd(readable: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = []
  let length = 0
  const collector = new WritableStream<Uint8Array>({
    write(chunk) {
      length += chunk.length
      if (length <= MAX_RESPONSE_BYTES) return void chunks.push(chunk)
      throw new OckamError('response_too_large', `this page shows at most ${MAX_RESPONSE_BYTES} bytes`)
    },
  })
  const signal = AbortSignal.timeout(TIMEOUT)
  await readable.pipeTo(collector, { signal }).catch((error: unknown) => {
    throw signal.aborted ? new OckamError('timeout', `the response took over ${TIMEOUT} ms`) : error
  })
  return concat(chunks)
}

function parseResponse(bytes: Uint8Array): TextResponse {
  // One character for each byte, so that an index in the text is one in the bytes.
  const text = new TextDecoder('latin1').decode(bytes)
  const gap = /\r?\n\r?\n/.exec(text)
  if (!gap || !text.startsWith('HTTP/')) {
    throw new OckamError('malformed', 'the service did not answer in HTTP')
  }
  const head = text.slice(0, gap.index)
  const body = bytes.subarray(gap.index + gap[0].length)
  const promised = Number(/^content-length:\s*(\d+)/im.exec(head)?.[1] ?? 0)
  if (body.length < promised) {
    throw new OckamError('malformed', `the response ended after ${body.length} of ${promised} bytes`)
  }
  return { head, body: decoderFor(head).decode(body) }
}

function decoderFor(head: string): TextDecoder {
  try {
    return new TextDecoder(/^content-type:.*?charset="?([\w-]+)/im.exec(head)?.[1])
  } catch {
    return new TextDecoder()
  }
}
