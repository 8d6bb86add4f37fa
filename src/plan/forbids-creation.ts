export { forbidsCreation } from './obstacle.js';
