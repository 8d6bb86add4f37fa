-- A state of version 3, after two backfills of a small wiki. Never change it.
PRAGMA application_id = 1467575659;
PRAGMA user_version = 3;
BEGIN TRANSACTION;
CREATE TABLE claims (
    key TEXT NOT NULL, rank INTEGER NOT NULL, page INTEGER NOT NULL, PRIMARY KEY (key, rank, page)
  ) WITHOUT ROWID;
INSERT INTO "claims" VALUES('heap',0,7);
INSERT INTO "claims" VALUES('lock',0,2);
INSERT INTO "claims" VALUES('pushingandpopping',4,7);
INSERT INTO "claims" VALUES('ticketlock',4,2);
INSERT INTO "claims" VALUES('tree',0,3);
CREATE TABLE decision_pages (title TEXT PRIMARY KEY, revision INTEGER NOT NULL, text TEXT NOT NULL);
INSERT INTO "decision_pages" VALUES('Scratch:Waymark decisions',10,'* refuse: Backoff
* refuse page: Heaps');
CREATE TABLE decisions (
    name TEXT PRIMARY KEY, key TEXT NOT NULL, verdict TEXT NOT NULL, target TEXT, anchor TEXT
  ) WITHOUT ROWID;
INSERT INTO "decisions" VALUES('#Heaps','','refuse','Heaps',NULL);
INSERT INTO "decisions" VALUES('Backoff','backoff','refuse',NULL,NULL);
CREATE TABLE decisions_read (fingerprint TEXT NOT NULL, unreadable TEXT NOT NULL);
INSERT INTO "decisions_read" VALUES('ac1bc4fa35b7201e','[]');
CREATE TABLE decisions_waiting (due INTEGER NOT NULL, change TEXT NOT NULL);
CREATE TABLE journal (
    id INTEGER PRIMARY KEY AUTOINCREMENT, run INTEGER NOT NULL, time INTEGER NOT NULL, kind TEXT NOT NULL,
    title TEXT NOT NULL, source TEXT NOT NULL, editor TEXT, status TEXT NOT NULL, page INTEGER, revision INTEGER,
    error TEXT, write TEXT NOT NULL
  );
INSERT INTO "journal" VALUES(1,1,1798140021476,'create','Ticket lock','Locks',NULL,'done',4,4,NULL,'{"kind":"create","title":"Ticket lock","text":"#REDIRECT [[Locks#Ticket lock]]\n\n[[Category:Automatic redirects]]","summary":"Waymark (heading): redirect for [[Locks]]","after":{"title":"Ticket lock","text":"#REDIRECT [[Locks#Ticket lock]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Ticket_lock","revision":2,"size":77,"sections":2},"pointsTo":"Locks","origin":2}}');
INSERT INTO "journal" VALUES(2,1,1798140021526,'create','Futex','Locks',NULL,'done',5,5,NULL,'{"kind":"create","title":"Futex","text":"#REDIRECT [[Locks#Futex]]\n\n[[Category:Automatic redirects]]","summary":"Waymark (heading): redirect for [[Locks]]","after":{"title":"Futex","text":"#REDIRECT [[Locks#Futex]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":77,"sections":2},"pointsTo":"Locks","origin":2}}');
INSERT INTO "journal" VALUES(3,1,1798140021565,'create','Treap','Trees',NULL,'done',6,6,NULL,'{"kind":"create","title":"Treap","text":"#REDIRECT [[Trees#Treap]]\n\n[[Category:Automatic redirects]]","summary":"Waymark (heading): redirect for [[Trees]]","after":{"title":"Treap","text":"#REDIRECT [[Trees#Treap]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":3,"title":"Trees","anchor":"Treap","revision":3,"size":30,"sections":1},"pointsTo":"Trees","origin":3}}');
INSERT INTO "journal" VALUES(4,2,1798140022663,'update','Futex','Locks',NULL,'done',5,11,NULL,'{"kind":"update","title":"Futex","text":"#REDIRECT [[Locks]]\n\n[[Category:Automatic redirects]]\n[[Category:Automatic redirects to review]]","summary":"Waymark (heading, gone): [[Locks#Futex]] is gone","base":{"id":5,"revision":5},"before":{"title":"Futex","text":"#REDIRECT [[Locks#Futex]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":77,"sections":2},"pointsTo":"Locks","origin":2,"id":5,"revision":5,"born":5,"written":1798140021000},"after":{"title":"Futex","text":"#REDIRECT [[Locks]]\n\n[[Category:Automatic redirects]]\n[[Category:Automatic redirects to review]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":77,"sections":2},"pointsTo":"Locks","origin":2,"goneSince":1798140021000,"flagged":true,"searched":7,"trail":[]}}');
CREATE TABLE link_writers (
    title TEXT NOT NULL, user TEXT NOT NULL, page TEXT NOT NULL, time INTEGER NOT NULL, PRIMARY KEY (title, user, page)
  ) WITHOUT ROWID;
CREATE TABLE links (
    key TEXT NOT NULL, title TEXT NOT NULL, revision INTEGER NOT NULL, page INTEGER NOT NULL,
    trusted_until INTEGER NOT NULL, PRIMARY KEY (key, title)
  ) WITHOUT ROWID;
CREATE TABLE loose_keys (
    key TEXT NOT NULL, rank INTEGER NOT NULL, page INTEGER NOT NULL, anchor TEXT NOT NULL,
    PRIMARY KEY (key, rank, page, anchor)
  ) WITHOUT ROWID;
INSERT INTO "loose_keys" VALUES('popping',9,7,'Pushing_and_popping');
INSERT INTO "loose_keys" VALUES('pushing',9,7,'Pushing_and_popping');
CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
INSERT INTO "meta" VALUES('bot','"WaymarkBot"');
INSERT INTO "meta" VALUES('cursor','1798140021141');
INSERT INTO "meta" VALUES('fingerprint','"2067fed7a037ef42"');
INSERT INTO "meta" VALUES('following','true');
INSERT INTO "meta" VALUES('indexedAt','1798140022337');
INSERT INTO "meta" VALUES('logsReadAt','1798140022337');
INSERT INTO "meta" VALUES('wiki','{"identity":"my_wiki 2026-12-24T18:17:16Z","url":"http://127.0.0.1:22003/api.php"}');
CREATE TABLE near_titles (
    target TEXT NOT NULL, title TEXT NOT NULL, key TEXT NOT NULL, likeness REAL NOT NULL, lead REAL NOT NULL,
    PRIMARY KEY (target, title)
  ) WITHOUT ROWID;
CREATE TABLE page_words (page INTEGER PRIMARY KEY, words TEXT NOT NULL);
INSERT INTO "page_words" VALUES(2,' $
 &!$
 &');
INSERT INTO "page_words" VALUES(3,' $

');
INSERT INTO "page_words" VALUES(7,' $
 $(#
 $');
CREATE TABLE pages (
    id INTEGER PRIMARY KEY, title TEXT NOT NULL UNIQUE, revision INTEGER NOT NULL, time INTEGER NOT NULL,
    size INTEGER NOT NULL, progress TEXT NOT NULL, reread INTEGER NOT NULL, redirect INTEGER NOT NULL,
    lost TEXT NOT NULL, digest TEXT NOT NULL
  );
INSERT INTO "pages" VALUES(2,'Locks',7,1798140021000,40,'current',0,0,'[["#Futex",7]]','[1,"ntfp",["Ticket_lock"],[1049105]]');
INSERT INTO "pages" VALUES(3,'Trees',8,1798140021000,0,'current',0,0,'[["#Treap",8]]','[1,"ntfp",[],[]]');
INSERT INTO "pages" VALUES(4,'Ticket lock',4,1798140021000,65,'current',0,1,'[]','[0,"",[],[],{"silence":"not-a-source","redirect":{"title":"Locks","fragment":"Ticket lock","ours":true}}]');
INSERT INTO "pages" VALUES(5,'Futex',11,1798140022000,96,'current',0,1,'[]','[0,"",[],[],{"silence":"not-a-source","redirect":{"title":"Locks","fragment":null,"ours":true}}]');
INSERT INTO "pages" VALUES(6,'Treap',6,1798140021000,59,'current',0,1,'[]','[0,"",[],[],{"silence":"not-a-source","redirect":{"title":"Trees","fragment":"Treap","ours":true}}]');
INSERT INTO "pages" VALUES(7,'Heaps',9,1798140021000,85,'current',0,0,'[]','[1,"6shv3cm3",["Pushing_and_popping"],[1049105]]');
CREATE TABLE piped (
    id INTEGER PRIMARY KEY, target TEXT NOT NULL, target_hash INTEGER NOT NULL, anchor TEXT, label TEXT, odd_key TEXT,
    key TEXT AS (coalesce(odd_key, lower(replace(label, ' ', ''))))
  );
INSERT INTO "piped" VALUES(28672,'Locks',262336963,'Ticket_lock','Fair lock',NULL);
CREATE TABLE purges (
    kind TEXT NOT NULL, title TEXT NOT NULL, changed INTEGER, revision INTEGER NOT NULL DEFAULT 0, due INTEGER,
    retried INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (kind, title)
  ) WITHOUT ROWID;
CREATE TABLE purges_sent (time INTEGER NOT NULL);
CREATE TABLE queue (
    id INTEGER PRIMARY KEY, kind TEXT NOT NULL, subject TEXT NOT NULL, editor TEXT, due INTEGER NOT NULL,
    waiting TEXT, version INTEGER NOT NULL DEFAULT 0, since INTEGER, UNIQUE (kind, subject)
  );
INSERT INTO "queue" VALUES(8,'recheck','Trees',NULL,1798140621000,'grace',0,NULL);
CREATE TABLE redirects (
    title TEXT PRIMARY KEY, key TEXT NOT NULL, section_key TEXT, page INTEGER, place TEXT NOT NULL,
    record TEXT NOT NULL
  );
INSERT INTO "redirects" VALUES('Ticket lock','ticketlock','ticketlock',2,'Locks','{"title":"Ticket lock","text":"#REDIRECT [[Locks#Ticket lock]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Ticket_lock","revision":7,"size":40,"sections":1},"pointsTo":"Locks","origin":2,"id":4,"revision":4,"born":4,"written":1798140021000}');
INSERT INTO "redirects" VALUES('Futex','futex','futex',2,'Locks','{"title":"Futex","text":"#REDIRECT [[Locks]]\n\n[[Category:Automatic redirects]]\n[[Category:Automatic redirects to review]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":77,"sections":2},"pointsTo":"Locks","origin":2,"goneSince":1798140021000,"flagged":true,"searched":7,"trail":[],"id":5,"revision":11,"born":5,"written":1798140022000}');
INSERT INTO "redirects" VALUES('Treap','treap','treap',3,'Trees','{"title":"Treap","text":"#REDIRECT [[Trees#Treap]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":3,"title":"Trees","anchor":"Treap","revision":3,"size":30,"sections":1},"pointsTo":"Trees","origin":3,"id":6,"revision":6,"born":6,"written":1798140021000,"goneSince":1798140021000,"trail":[]}');
CREATE TABLE refusals (
    title TEXT PRIMARY KEY, reason TEXT NOT NULL, detail TEXT NOT NULL, time INTEGER NOT NULL
  ) WITHOUT ROWID;
CREATE TABLE removals (
    title TEXT PRIMARY KEY, kind TEXT NOT NULL, log_id INTEGER NOT NULL, time INTEGER NOT NULL, destination TEXT
  ) WITHOUT ROWID;
INSERT INTO "removals" VALUES('Main Page','deleted',7,1798140020000,NULL);
CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, command TEXT NOT NULL, started INTEGER NOT NULL, ended INTEGER, outcome TEXT
  );
INSERT INTO "runs" VALUES(1,'backfill',1798140021140,1798140021610,'done');
INSERT INTO "runs" VALUES(2,'backfill',1798140022335,1798140022712,'done');
CREATE TABLE seen_changes (id INTEGER PRIMARY KEY, time INTEGER NOT NULL);
INSERT INTO "seen_changes" VALUES(2,1798140020000);
INSERT INTO "seen_changes" VALUES(3,1798140020000);
INSERT INTO "seen_changes" VALUES(4,1798140020000);
CREATE TABLE title_scripts (title TEXT PRIMARY KEY, common TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE trails (redirect TEXT NOT NULL, via TEXT NOT NULL, PRIMARY KEY (redirect, via)) WITHOUT ROWID;
CREATE TABLE words (
    stem TEXT PRIMARY KEY, titles INTEGER NOT NULL, headings INTEGER NOT NULL, openers INTEGER NOT NULL
  ) WITHOUT ROWID;
INSERT INTO "words" VALUES('',3,0,0);
INSERT INTO "words" VALUES('futex',0,0,0);
INSERT INTO "words" VALUES('heap',1,0,0);
INSERT INTO "words" VALUES('lock',1,1,0);
INSERT INTO "words" VALUES('pop',0,1,0);
INSERT INTO "words" VALUES('push',0,1,1);
INSERT INTO "words" VALUES('ticket',0,1,1);
INSERT INTO "words" VALUES('treap',0,0,0);
INSERT INTO "words" VALUES('tree',1,0,0);
CREATE INDEX pages_with_templates ON pages (id) WHERE reread > 1;
CREATE INDEX redirects_key ON redirects (key);
CREATE INDEX redirects_section_key ON redirects (section_key);
CREATE INDEX redirects_page ON redirects (page);
CREATE INDEX redirects_place ON redirects (place);
CREATE INDEX trails_via ON trails (via);
CREATE INDEX seen_changes_time ON seen_changes (time);
CREATE INDEX queue_due ON queue (kind, due);
CREATE INDEX journal_run ON journal (run);
CREATE INDEX journal_time ON journal (time);
CREATE INDEX journal_title ON journal (title);
CREATE INDEX journal_pending ON journal (id) WHERE status = 'pending';
CREATE INDEX decisions_key ON decisions (key);
CREATE INDEX decisions_target ON decisions (target);
CREATE INDEX decisions_waiting_due ON decisions_waiting (due);
CREATE INDEX piped_section ON piped (target, anchor) WHERE anchor IS NOT NULL;
CREATE INDEX loose_keys_page ON loose_keys (page);
CREATE INDEX link_writers_time ON link_writers (time);
CREATE INDEX purges_order ON purges (kind, changed, revision);
CREATE TRIGGER purge_after_write AFTER UPDATE OF status ON journal
    WHEN new.status = 'done' AND new.kind != 'update'
    BEGIN INSERT OR REPLACE INTO purges (kind, title) VALUES ('name', new.title); END;
CREATE INDEX piped_target ON piped (target_hash, key) WHERE key IS NOT NULL;
CREATE INDEX piped_key ON piped (key, id / 4096 * 20261 % 32749) WHERE key IS NOT NULL;
CREATE INDEX title_scripts_common ON title_scripts (common);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('runs',2);
INSERT INTO "sqlite_sequence" VALUES('journal',4);
COMMIT;
