// The entry of a bundle of its own, which is loaded when the first command is run.
export { execa } from 'execa';
