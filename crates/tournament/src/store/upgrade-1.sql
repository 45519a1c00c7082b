-- From version 1 to 2. The plan is written afresh afterwards.

ALTER TABLE bots ADD COLUMN entry TEXT NOT NULL DEFAULT '';
ALTER TABLE bots ADD COLUMN contents TEXT;
