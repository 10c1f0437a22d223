import { library } from '../../tools/config/tsdown.js'

export default library()
