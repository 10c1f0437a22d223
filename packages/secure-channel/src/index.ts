export { connectSecure, secureWith } from './connect-secure.ts'
export { listenSecure, type SecureListener, type SecureListenerOptions } from './listen-secure.ts'
export type { CredentialSource, SecureChannel, SecureOptions } from './secure-channel.ts'
export { anyone, only, type Peer, type Trust } from './trust.ts'
