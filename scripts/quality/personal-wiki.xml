<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.10/" version="0.10" xml:lang="en">
<page><title>Multithreading</title><ns>0</ns><id>2</id><revision><id>2</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">'''Multithreading''' (MT) lets one core hold the state of several threads, so that it has work while one of them waits.
== Simultaneous multithreading (SMT) ==
Simultaneous multithreading issues instructions from several threads in one cycle. Intel sells it as '''Hyper-Threading'''.
== Hardware scouting ==
{{Aliases|Runahead execution (RAE)}}
After a miss, the core keeps running only to warm the cache, and throws the results away.
== Thread selection ==
The simplest policy is round robin. '''ICOUNT''' prefers the thread with the fewest instructions in flight.
== See also ==
* [[Cache hierarchy]]</text></revision></page>
<page><title>Fine grain versus coarse grain multithreading</title><ns>0</ns><id>3</id><revision><id>3</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">A core may switch threads on every cycle, or only at a long stall.
== Barrel processors ==
A barrel processor goes through its threads in a fixed order, and so needs no interlocks.
== Cost of a switch ==
Switching at a stall drains the pipeline, which wastes about as many cycles as it has stages.</text></revision></page>
<page><title>In-order vs. out-of-order (OOO) execution</title><ns>0</ns><id>4</id><revision><id>4</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">A simple core starts instructions as the program lists them. A larger one starts each when its operands are ready.
== Register renaming ==
Renaming gives each result a fresh physical register, which removes false dependencies. The '''register alias table''' (RAT) holds the current mapping.
== Scheduling ==
Instructions wait in '''reservation stations''' until their operands arrive, as in Tomasulo's algorithm.
== Retirement ==
Results become visible in program order. The '''reorder buffer''' (ROB) keeps that order, and so gives precise exceptions.</text></revision></page>
<page><title>Cache hierarchy</title><ns>0</ns><id>5</id><revision><id>5</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">Small fast memories stand between a core and DRAM.
== Placement ==
=== Direct-mapped caches ===
Each address has one possible line, so two hot addresses can evict each other.
=== Set-associative caches ===
An address may go to any way of its set.
== Write-through vs write-back ==
A write-through cache passes each store on at once. A write-back cache sets a '''dirty bit''', and writes the line when it is evicted.
== Kinds of miss ==
; Compulsory miss : the first use of a line.
; Capacity miss : the working set does not fit.
; Conflict miss : too many lines want one set.
== Victim cache ==
A victim cache is a tiny fully associative buffer for lines that were just evicted.
== Prefetching ==
A stride prefetcher notices a constant distance between addresses, and loads the next lines early.</text></revision></page>
<page><title>Cache coherence</title><ns>0</ns><id>6</id><revision><id>6</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">Private caches must agree on the value of each address.
== Snooping and directories ==
With snooping, every cache watches a shared bus. A directory records who has each line, and scales further.
== The MESI protocol ==
Each line is modified, exclusive, shared or invalid.
== False sharing ==
Two cores write different variables in one line, and the line bounces between them.</text></revision></page>
<page><title>Branch prediction</title><ns>0</ns><id>7</id><revision><id>7</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">The front end guesses where a branch goes, long before it is resolved.
== Static and dynamic predictors ==
A static predictor takes backward branches. A dynamic one keeps a '''two-bit saturating counter''' for each branch.
== Branch target buffer (BTB) ==
The branch target buffer remembers where taken branches went.
== Predicting returns ==
A '''return address stack''' pairs each return with its call.
== Misprediction penalty ==
A wrong guess flushes the pipeline, and costs ten to twenty cycles.</text></revision></page>
<page><title>Virtual memory</title><ns>0</ns><id>8</id><revision><id>8</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">Each process sees its own address space, which the hardware maps to physical frames.
== Page tables ==
A tree of four or five levels maps pages to frames. Following it is called a page walk.
== TLB ==
The '''translation lookaside buffer''' caches recent translations. When a mapping changes, other cores are interrupted to drop it, which is a ''TLB shootdown''.
== Huge pages ==
One entry covers two megabytes or more, which saves misses.
== Copy-on-write ==
After a fork, both processes share frames until one of them writes.</text></revision></page>
<page><title>Instruction pipeline</title><ns>0</ns><id>9</id><revision><id>9</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">A pipeline overlaps the stages of several instructions.
== 1. Instruction fetch ==
The core reads the bytes at the program counter.
== 2. Instruction decode ==
Decoders turn the bytes into '''micro-operations''' (µops).
== 3. Execution ==
The units compute results. '''Operand forwarding''' hands a result to the next instruction before it is written.
== Hazards ==
=== Data hazards ===
An instruction needs a result that is not ready, so the pipeline stalls.
=== Structural hazards ===
Two instructions want one unit.</text></revision></page>
<page><title>Memory consistency</title><ns>0</ns><id>10</id><revision><id>10</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">A memory model says which values a load may return when several cores run.
== Sequential consistency ==
All cores see one interleaving of the program orders.
== Total store order (TSO) ==
A load may pass an earlier store that still waits in the '''store buffer'''.
== Fences ==
A fence, or memory barrier, keeps the accesses on its two sides in order.</text></revision></page>
<page><title>Locks</title><ns>0</ns><id>11</id><revision><id>11</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">A lock lets one thread at a time into a critical section.
== Spin locks ==
A spin lock tests a flag in a loop, using '''compare-and-swap''' (CAS).
=== Ticket lock ===
Each thread draws a number, and waits until it is served.
== Readers-writer locks ==
Many readers may enter together, but a writer is alone.
== Problems ==
=== Deadlock ===
Two threads each hold what the other wants.
=== Priority inversion ===
An urgent thread waits for a lock that an idle one holds.</text></revision></page>
<page><title>DRAM</title><ns>0</ns><id>12</id><revision><id>12</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">'''DRAM''' (dynamic random-access memory) stores each bit as a charge that leaks away.
== Banks and rows ==
Reading copies a whole row into the bank's '''row buffer'''.
== Refresh ==
Every row must be rewritten about every 64 ms.
== Rowhammer ==
Opening one row very often flips bits in its neighbours.</text></revision></page>
<page><title>Measuring performance</title><ns>0</ns><id>13</id><revision><id>13</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Author</username></contributor><text xml:space="preserve">Only the time of real programs counts in the end.
== Latency vs throughput ==
Latency is how long one task takes, and throughput is how many finish in a second.
== Amdahl's law ==
The part that is not made faster bounds the speedup.
== Instructions per cycle (IPC) ==
It is read from the core's performance counters, and means little across instruction sets.
== Roofline model ==
A kernel is limited by either arithmetic or memory bandwidth, according to its '''arithmetic intensity'''.</text></revision></page>
</mediawiki>
