// The demo's articles, and the redirects that each step must leave behind.

export const FIRST_PAGES: Record<string, string> = {
  'Mutex vs spin lock': `Both let only one of several [[concurrent]] threads into a critical section.
== Ticket lock ==
Each thread draws a number and spins until it is called, so none starves.
== Futex ==
{{Aliases|Fast userspace mutex}}
The kernel is asked only when there is contention.
== See also ==
* [[Concurrency]]`,
  Concurrency: `Threads share data under a [[mutex]] or a [[ticket lock]], and so risk [[deadlocks]].
== Deadlock ==
Two threads each hold what the other one waits for.
== Compare-and-swap (CAS) ==
One instruction that writes a value only if the old one is still there.
== See also ==
* [[Mutex vs spin lock]]`,
};

export const AFTER_BACKFILL = {
  Mutex: 'Mutex vs spin lock',
  'Spin lock': 'Mutex vs spin lock',
  'Ticket lock': 'Mutex vs spin lock#Ticket lock',
  'Fast userspace mutex': 'Mutex vs spin lock#Futex',
  Deadlocks: 'Concurrency#Deadlock',
  CAS: 'Concurrency#Compare-and-swap (CAS)',
};

/** A red link that is only close to a title is always left to a person. */
export const SUGGESTED = 'Concurrent';

export const AFTER_ACCEPT = { [SUGGESTED]: 'Concurrency' };

export const NEW_PAGE = 'Process vs thread';

export const newPageText = (heading: string) => `A process owns its memory, and its threads share it.
== ${heading} ==
The runtime schedules these by itself, so a program can afford a million of them.`;

export const AFTER_SAVE = {
  Process: NEW_PAGE,
  Thread: NEW_PAGE,
  'Green thread': `${NEW_PAGE}#Green thread`,
};

export const AFTER_RENAME = {
  'Green thread': `${NEW_PAGE}#Virtual thread`,
  'Virtual thread': `${NEW_PAGE}#Virtual thread`,
};

/** The last step: a section that has no redirect yet, and the page whose editor links to it. */
export const WANTED = 'Futexes';

export const LINKING_PAGE = 'Kernel notes';

export const LINKING_TEXT = 'Threads that have to wait go to sleep on [[futexes]].';

export const AFTER_LINK = { [WANTED]: 'Mutex vs spin lock#Futex' };
