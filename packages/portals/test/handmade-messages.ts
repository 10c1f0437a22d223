import { encodePing, encodeSegment } from '../src/protocol/portal-message.ts'

export const offer = (fields) =>
  encodePing({ id: 'mine', epoch: 1, resumes: false, ack: 0, limit: 1000, ...fields })
export const segment = (fields) =>
  encodeSegment({ offset: 0, ack: 0, limit: 1000, data: new Uint8Array(), ...fields })
