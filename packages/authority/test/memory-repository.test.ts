import { createAuthorityRepository } from '../src/index.ts'
import { describeAuthorityRepository } from './repository-contract.ts'

describeAuthorityRepository('in memory', () => {
  const repository = createAuthorityRepository()
  return [repository, repository]
})
