PRAGMA user_version = 1;
CREATE TABLE records (id INTEGER PRIMARY KEY, log TEXT NOT NULL, epoch INTEGER NOT NULL, millis INTEGER NOT NULL,
    sequence INTEGER NOT NULL, received INTEGER NOT NULL, json TEXT NOT NULL, UNIQUE (log, epoch, millis, sequence));
CREATE TABLE held (log TEXT NOT NULL, sequence INTEGER NOT NULL, record INTEGER NOT NULL, era INTEGER NOT NULL,
    PRIMARY KEY (log, sequence)) WITHOUT ROWID;
CREATE TABLE notes (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO records VALUES (1, 'event', 3, 12500, 7, 1780272000000,
    '{"epoch":3,"seconds":12.5,"severity":"INFO","name":"link.up","data":{},"sequence":7}');
INSERT INTO held VALUES ('event', 7, 1, 1);
INSERT INTO notes VALUES ('id', 'sat1'), ('era', '1'), ('epoch', '3'), ('millis', '12000');
