import { programs } from '../../tools/config/tsdown.js'

export default programs(['src/main.ts', 'src/janitor.ts'])
