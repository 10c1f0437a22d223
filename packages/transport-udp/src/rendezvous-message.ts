import { Address, OckamError } from '@ockam-ts/core'
import { asText, asVariant, CborReader, CborWriter, decodeCbor } from '@ockam-ts/core/wire'

export const RENDEZVOUS_ADDRESS: Address = Address.parse('rendezvous')

const PING = 0
const GET_MY_ADDRESS = 1

export function encodeAddressRequest(): Uint8Array {
  return new CborWriter().array(2).uint(GET_MY_ADDRESS).array(0).finish()
}

/** The answer to a request from `source`. Throws `malformed` for anything that is not one. */
export function answerTo(request: Uint8Array, source: string): Uint8Array {
  const reader = new CborReader(request)
  reader.array(2)
  const kind = reader.uint()
  const answer = new CborWriter().array(2).uint(kind)
  if (kind === PING) return answer.array(0).finish()
  if (kind === GET_MY_ADDRESS) return answer.array(1).optionalText(source).finish()
  throw new OckamError('malformed', `a rendezvous request has the unknown kind ${kind}`)
}

export function decodeAddressAnswer(answer: Uint8Array): string {
  const [, [address]] = asVariant(decodeCbor(answer), 'a rendezvous answer')
  return asText(address, 'the address in a rendezvous answer')
}
