import { library } from '../../tools/config/tsdown.js'

export default library(['src/index.ts', 'src/node-crypto.ts', 'src/noble-crypto.ts'])
