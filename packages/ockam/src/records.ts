export { type Defaults, withDefaults } from './home/defaults.ts'
export { checkName, MEMBERSHIPS, notFound, randomName } from './home/names.ts'
export { RESOURCE_TYPES } from './resource-types.ts'
