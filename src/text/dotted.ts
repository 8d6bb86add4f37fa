/** Old links spell "Threads (MT)" as "Threads_.28MT.29". */
export const dotted = (anchor: string): string =>
  anchor.replace(/[^\w.:-]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '.$&'));
