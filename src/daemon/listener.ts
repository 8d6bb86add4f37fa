export { listen } from './listener/index.js';
