export { type Defaults, withDefaults } from './home/defaults.ts'
export { checkName, notFound, randomName } from './home/names.ts'
export { RESOURCE_TYPES } from './resource-types.ts'
