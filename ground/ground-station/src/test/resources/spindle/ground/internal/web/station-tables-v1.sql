-- The command history and the alarms, each at version 1.
DROP TABLE commands;
CREATE TABLE commands (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, origin TEXT NOT NULL,
    command TEXT NOT NULL, counter TEXT NOT NULL, status TEXT NOT NULL, reason TEXT NOT NULL);
CREATE INDEX commands_counter ON commands (counter);
INSERT INTO commands VALUES (1, 1780272000000, 'page', 'noop', '18446744073709551615', 'done', 'ok');
INSERT OR REPLACE INTO notes VALUES ('commands_version', '1');
INSERT OR REPLACE INTO notes VALUES ('alarms', '{"version":1,"last_id":4,"were_good":["gyro"],
    "alarms":[{"id":4,"key":"wheel w2",
    "level":"critical","title":"Wheel w2 is ISOLATED","detail":"it is stuck","search":"w2",
    "raised":"2026-06-01T00:06:13Z","epoch":0,"seconds":373.0,"active":true,"acknowledged":true}]}');
