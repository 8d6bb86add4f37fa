-- A state of version 2, after two backfills of a small wiki. Never change it.
PRAGMA application_id = 1467575659;
PRAGMA user_version = 2;
BEGIN TRANSACTION;
CREATE TABLE claims (
    key TEXT NOT NULL, rank INTEGER NOT NULL, page INTEGER NOT NULL, PRIMARY KEY (key, rank, page)
  ) WITHOUT ROWID;
INSERT INTO "claims" VALUES('heap',0,7);
INSERT INTO "claims" VALUES('lock',0,2);
INSERT INTO "claims" VALUES('ticketlock',4,2);
INSERT INTO "claims" VALUES('tree',0,3);
CREATE TABLE decision_pages (title TEXT PRIMARY KEY, revision INTEGER NOT NULL, text TEXT NOT NULL);
INSERT INTO "decision_pages" VALUES('Scratch:Waymark decisions',10,'* refuse: Backoff');
CREATE TABLE decisions (
    name TEXT PRIMARY KEY, key TEXT NOT NULL, verdict TEXT NOT NULL, target TEXT, anchor TEXT
  ) WITHOUT ROWID;
INSERT INTO "decisions" VALUES('Backoff','backoff','refuse',NULL,NULL);
CREATE TABLE decisions_read (fingerprint TEXT NOT NULL, unreadable TEXT NOT NULL);
INSERT INTO "decisions_read" VALUES('0655e625361ea6d4','[]');
CREATE TABLE decisions_waiting (due INTEGER NOT NULL, change TEXT NOT NULL);
CREATE TABLE journal (
    id INTEGER PRIMARY KEY AUTOINCREMENT, run INTEGER NOT NULL, time INTEGER NOT NULL, kind TEXT NOT NULL,
    title TEXT NOT NULL, source TEXT NOT NULL, editor TEXT, status TEXT NOT NULL, page INTEGER, revision INTEGER,
    error TEXT, write TEXT NOT NULL
  );
INSERT INTO "journal" VALUES(1,1,1797827931946,'create','Ticket lock','Locks',NULL,'done',4,4,NULL,'{"kind":"create","title":"Ticket lock","text":"#REDIRECT [[Locks#Ticket lock]]\n\n[[Category:Automatic redirects]]","summary":"Waymark (heading): redirect for [[Locks]]","after":{"title":"Ticket lock","text":"#REDIRECT [[Locks#Ticket lock]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Ticket_lock","revision":2,"size":78,"sections":2},"pointsTo":"Locks","origin":2}}');
INSERT INTO "journal" VALUES(2,1,1797827932127,'create','Futex','Locks',NULL,'done',5,5,NULL,'{"kind":"create","title":"Futex","text":"#REDIRECT [[Locks#Futex]]\n\n[[Category:Automatic redirects]]","summary":"Waymark (heading): redirect for [[Locks]]","after":{"title":"Futex","text":"#REDIRECT [[Locks#Futex]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":78,"sections":2},"pointsTo":"Locks","origin":2}}');
INSERT INTO "journal" VALUES(3,1,1797827932251,'create','Treap','Trees',NULL,'done',6,6,NULL,'{"kind":"create","title":"Treap","text":"#REDIRECT [[Trees#Treap]]\n\n[[Category:Automatic redirects]]","summary":"Waymark (heading): redirect for [[Trees]]","after":{"title":"Treap","text":"#REDIRECT [[Trees#Treap]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":3,"title":"Trees","anchor":"Treap","revision":3,"size":72,"sections":1},"pointsTo":"Trees","origin":3}}');
INSERT INTO "journal" VALUES(4,2,1797827934262,'update','Futex','Locks',NULL,'done',5,11,NULL,'{"kind":"update","title":"Futex","text":"#REDIRECT [[Locks]]\n\n[[Category:Automatic redirects]]\n[[Category:Automatic redirects to review]]","summary":"Waymark (heading, gone): [[Locks#Futex]] is gone","base":{"id":5,"revision":5},"before":{"title":"Futex","text":"#REDIRECT [[Locks#Futex]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":78,"sections":2},"pointsTo":"Locks","origin":2,"id":5,"revision":5,"born":5,"written":1797827932000},"after":{"title":"Futex","text":"#REDIRECT [[Locks]]\n\n[[Category:Automatic redirects]]\n[[Category:Automatic redirects to review]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":78,"sections":2},"pointsTo":"Locks","origin":2,"goneSince":1797827932000,"flagged":true,"searched":7,"trail":[]}}');
CREATE TABLE links (
    key TEXT NOT NULL, title TEXT NOT NULL, revision INTEGER NOT NULL, page INTEGER NOT NULL,
    trusted_until INTEGER NOT NULL, PRIMARY KEY (key, title)
  ) WITHOUT ROWID;
CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
INSERT INTO "meta" VALUES('bot','"WaymarkBot"');
INSERT INTO "meta" VALUES('cursor','1797827931273');
INSERT INTO "meta" VALUES('fingerprint','"3710a56e1871aa21"');
INSERT INTO "meta" VALUES('following','true');
INSERT INTO "meta" VALUES('indexedAt','1797827933745');
INSERT INTO "meta" VALUES('logsReadAt','1797827933745');
INSERT INTO "meta" VALUES('wiki','{"identity":"my_wiki 2026-12-21T03:43:20Z","url":"http://127.0.0.1:35771/api.php"}');
CREATE TABLE near_titles (
    target TEXT NOT NULL, title TEXT NOT NULL, key TEXT NOT NULL, likeness REAL NOT NULL, lead REAL NOT NULL,
    PRIMARY KEY (target, title)
  ) WITHOUT ROWID;
CREATE TABLE page_words (page INTEGER PRIMARY KEY, words TEXT NOT NULL);
INSERT INTO "page_words" VALUES(2,' $'||char(10)||' &!$'||char(10)||' &');
INSERT INTO "page_words" VALUES(3,' $'||char(10)||char(10));
INSERT INTO "page_words" VALUES(7,' $'||char(10)||char(10));
CREATE TABLE pages (
    id INTEGER PRIMARY KEY, title TEXT NOT NULL UNIQUE, revision INTEGER NOT NULL, time INTEGER NOT NULL,
    size INTEGER NOT NULL, progress TEXT NOT NULL, reread INTEGER NOT NULL, redirect INTEGER NOT NULL,
    lost TEXT NOT NULL, digest TEXT NOT NULL
  );
INSERT INTO "pages" VALUES(2,'Locks',7,1797827932000,39,'current',0,0,'[["#Futex",7]]','[1,2166136261,["Ticket_lock"],[1049105]]');
INSERT INTO "pages" VALUES(3,'Trees',8,1797827932000,0,'current',0,0,'[["#Treap",8]]','[1,2166136261,[],[]]');
INSERT INTO "pages" VALUES(4,'Ticket lock',4,1797827932000,65,'current',0,1,'[]','[0,0,[],[],{"silence":"not-a-source","redirect":{"title":"Locks","fragment":"Ticket lock","ours":true}}]');
INSERT INTO "pages" VALUES(5,'Futex',11,1797827934000,96,'current',0,1,'[]','[0,0,[],[],{"silence":"not-a-source","redirect":{"title":"Locks","fragment":null,"ours":true}}]');
INSERT INTO "pages" VALUES(6,'Treap',6,1797827932000,59,'current',0,1,'[]','[0,0,[],[],{"silence":"not-a-source","redirect":{"title":"Trees","fragment":"Treap","ours":true}}]');
INSERT INTO "pages" VALUES(7,'Heaps',9,1797827932000,45,'current',0,0,'[]','[1,3995101736,[],[]]');
CREATE TABLE piped (
    id INTEGER PRIMARY KEY, target TEXT NOT NULL, target_hash INTEGER NOT NULL, anchor TEXT, label TEXT, odd_key TEXT,
    key TEXT AS (coalesce(odd_key, lower(replace(label, ' ', ''))))
  );
INSERT INTO "piped" VALUES(28672,'Locks',262336963,'Ticket_lock','Fair lock',NULL);
CREATE TABLE queue (
    id INTEGER PRIMARY KEY, kind TEXT NOT NULL, subject TEXT NOT NULL, editor TEXT, due INTEGER NOT NULL,
    waiting TEXT, version INTEGER NOT NULL DEFAULT 0, UNIQUE (kind, subject)
  );
INSERT INTO "queue" VALUES(6,'recheck','Trees',NULL,1797828532000,'grace',0);
CREATE TABLE redirects (
    title TEXT PRIMARY KEY, key TEXT NOT NULL, section_key TEXT, page INTEGER, place TEXT NOT NULL,
    record TEXT NOT NULL
  );
INSERT INTO "redirects" VALUES('Ticket lock','ticketlock','ticketlock',2,'Locks','{"title":"Ticket lock","text":"#REDIRECT [[Locks#Ticket lock]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Ticket_lock","revision":7,"size":39,"sections":1},"pointsTo":"Locks","origin":2,"id":4,"revision":4,"born":4,"written":1797827932000}');
INSERT INTO "redirects" VALUES('Futex','futex','futex',2,'Locks','{"title":"Futex","text":"#REDIRECT [[Locks]]\n\n[[Category:Automatic redirects]]\n[[Category:Automatic redirects to review]]","rule":"heading","follows":true,"place":{"page":2,"title":"Locks","anchor":"Futex","revision":2,"size":78,"sections":2},"pointsTo":"Locks","origin":2,"goneSince":1797827932000,"flagged":true,"searched":7,"trail":[],"id":5,"revision":11,"born":5,"written":1797827934000}');
INSERT INTO "redirects" VALUES('Treap','treap','treap',3,'Trees','{"title":"Treap","text":"#REDIRECT [[Trees#Treap]]\n\n[[Category:Automatic redirects]]","rule":"heading","follows":true,"place":{"page":3,"title":"Trees","anchor":"Treap","revision":3,"size":72,"sections":1},"pointsTo":"Trees","origin":3,"id":6,"revision":6,"born":6,"written":1797827932000,"goneSince":1797827932000,"trail":[]}');
CREATE TABLE refusals (
    title TEXT PRIMARY KEY, reason TEXT NOT NULL, detail TEXT NOT NULL, time INTEGER NOT NULL
  ) WITHOUT ROWID;
CREATE TABLE removals (
    title TEXT PRIMARY KEY, kind TEXT NOT NULL, log_id INTEGER NOT NULL, time INTEGER NOT NULL, destination TEXT
  ) WITHOUT ROWID;
INSERT INTO "removals" VALUES('Main Page','deleted',5,1797827929000,NULL);
CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, command TEXT NOT NULL, started INTEGER NOT NULL, ended INTEGER, outcome TEXT
  );
INSERT INTO "runs" VALUES(1,'backfill',1797827931272,1797827932318,'done');
INSERT INTO "runs" VALUES(2,'backfill',1797827933744,1797827934336,'done');
CREATE TABLE seen_changes (id INTEGER PRIMARY KEY, time INTEGER NOT NULL);
INSERT INTO "seen_changes" VALUES(2,1797827929000);
INSERT INTO "seen_changes" VALUES(3,1797827929000);
INSERT INTO "seen_changes" VALUES(4,1797827930000);
CREATE TABLE trails (redirect TEXT NOT NULL, via TEXT NOT NULL, PRIMARY KEY (redirect, via)) WITHOUT ROWID;
CREATE TABLE words (
    stem TEXT PRIMARY KEY, titles INTEGER NOT NULL, headings INTEGER NOT NULL, openers INTEGER NOT NULL
  ) WITHOUT ROWID;
INSERT INTO "words" VALUES('',3,0,0);
INSERT INTO "words" VALUES('futex',0,0,0);
INSERT INTO "words" VALUES('heap',1,0,0);
INSERT INTO "words" VALUES('lock',1,1,0);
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
CREATE INDEX piped_target ON piped (target_hash);
CREATE INDEX piped_section ON piped (target, anchor) WHERE anchor IS NOT NULL;
CREATE INDEX piped_key ON piped (key) WHERE key IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('runs',2);
INSERT INTO "sqlite_sequence" VALUES('journal',4);
COMMIT;
