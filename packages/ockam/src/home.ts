export type { Credentials } from './home/credentials.ts'
export type { Identities, NewIdentity } from './home/identities.ts'
export { type Home, openHome } from './home/open-home.ts'
export type { Vaults } from './home/vaults.ts'
