-- What other systems may rely on: docs/plant.md. Where a restored or copied station signed for
-- the same run or lot twice, the later branch holds, but for a lot's decision.

-- Only a journal that was rewritten could send a lot or a run again.
CREATE UNIQUE INDEX ON oledqc_store.lots (id);
CREATE UNIQUE INDEX ON oledqc_store.runs (id);
CREATE INDEX ON oledqc_store.runs (lot, lower(serial COLLATE "C"));
CREATE INDEX ON oledqc_store.runs (serial);
CREATE INDEX ON oledqc_store.measurements (run);
CREATE INDEX ON oledqc_store.defects (run);
CREATE INDEX ON oledqc_store.reasons (run);
CREATE INDEX ON oledqc_store.amendments (run);
CREATE INDEX ON oledqc_store.lot_signatures (lot);
CREATE INDEX ON oledqc_store.outcomes (lot);
CREATE INDEX ON oledqc_store.outcomes (plant_branch, entry);
CREATE INDEX ON oledqc_store.outcome_classes (lot);
CREATE INDEX ON oledqc_store.switching_actions (plant_branch, entry);

CREATE FUNCTION oledqc_store.signed(lot_id text, name text) RETURNS text LANGUAGE sql STABLE
SECURITY DEFINER SET search_path = pg_catalog
RETURN (SELECT new_value FROM oledqc_store.lot_signatures WHERE lot = lot_id AND field = name
        ORDER BY plant_branch DESC, position DESC LIMIT 1);

CREATE VIEW oledqc_store.plant_standings AS
SELECT runs.id AS run, runs.lot, runs.serial, runs.plant_branch AS run_branch, runs.number,
       coalesce(last.step, 0) AS step,
       coalesce(last.plant_branch, runs.plant_branch) AS plant_branch,
       coalesce(last.verdict, runs.verdict) AS verdict,
       coalesce(last.major_defects, runs.major_defects) AS major_defects,
       coalesce(last.minor_defects, runs.minor_defects) AS minor_defects,
       coalesce(last.kind IN ('set_aside', 'withdraw'), false) AS set_aside
FROM oledqc_store.runs
LEFT JOIN LATERAL (SELECT * FROM oledqc_store.amendments WHERE run = runs.id
                   ORDER BY plant_branch DESC, step DESC LIMIT 1) AS last ON true;

-- The closing that holds: the first with a decision, so that no rejection is lost.
CREATE VIEW oledqc_store.plant_closings AS
SELECT lot, plant_branch FROM oledqc_store.outcomes AS this
WHERE NOT EXISTS (SELECT FROM oledqc_store.outcomes AS twin
                  WHERE twin.lot = this.lot
                    AND (twin.decision = 'pending', twin.turn, twin.plant_branch)
                      < (this.decision = 'pending', this.turn, this.plant_branch));

CREATE SCHEMA oledqc;

CREATE VIEW oledqc.stations AS
SELECT id AS station_id, name AS station, software, synced_at FROM oledqc_store.plant_stations;

CREATE VIEW oledqc.lots AS
SELECT lots.id AS lot_id, lots.name AS lot, lots.station, lots.supplier, lots.model, lots.size,
       coalesce(oledqc_store.signed(lots.id, 'order'), lots.order_number) AS order_number,
       coalesce(oledqc_store.signed(lots.id, 'date_code'), lots.date_code) AS date_code,
       coalesce(oledqc_store.signed(lots.id, 'shipped'), lots.shipped_on)::date AS shipped_on,
       lots.standard, lots.level, lots.resubmits AS resubmits_lot_id,
       lots.simulated <> 0 AS simulated, lots.opened_at::timestamptz AS opened_at,
       outcome.closed_at::timestamptz AS closed_at,
       CASE WHEN outcome.decision IS NULL THEN 'open'
            WHEN outcome.decision = 'pending' THEN 'cancelled'
            ELSE outcome.decision END AS decision,
       oledqc_store.signed(lots.id, 'disposition') AS disposition,
       outcome.units, outcome.nonconforming, outcome.first_pass, lots.supplier_key,
       lots.scheme, lots.opened_by, outcome.closed_by
FROM oledqc_store.lots
LEFT JOIN (oledqc_store.outcomes JOIN oledqc_store.plant_closings USING (lot, plant_branch))
          AS outcome ON outcome.lot = lots.id;

CREATE VIEW oledqc.lot_classes AS
SELECT lot AS lot_id, class, aql, severity,
       CASE stage WHEN 0 THEN n ELSE n + n2 END AS n,
       CASE stage WHEN 0 THEN ac ELSE ac2 END AS ac,
       CASE stage WHEN 0 THEN re ELSE re2 END AS re,
       inspected, nonconforming, decision, stage + 1 AS stage
FROM oledqc_store.outcome_classes JOIN oledqc_store.plant_closings USING (lot, plant_branch);

CREATE VIEW oledqc.runs AS
SELECT runs.id AS run_id, runs.lot AS lot_id, lots.name AS lot, lots.supplier, runs.model,
       runs.serial, runs.attempt, standing.verdict, runs.verdict AS first_verdict,
       CASE WHEN standing.verdict <> 'fail' THEN NULL
            WHEN standing.major_defects > 0 THEN 'major' ELSE 'minor' END AS severity,
       standing.set_aside, runs.station, runs.operator, runs.tested_at::timestamptz AS tested_at,
       runs.cycle_ms, runs.imported <> 0 AS imported, runs.simulated <> 0 AS simulated,
       runs.lot IS NOT NULL AND standing.verdict <> 'error' AND NOT standing.set_aside AND NOT EXISTS (
           SELECT FROM oledqc_store.plant_standings AS earlier
           WHERE earlier.lot = runs.lot
             AND lower(earlier.serial COLLATE "C") = lower(runs.serial COLLATE "C")
             AND (earlier.run_branch, earlier.number) < (runs.plant_branch, runs.number)
             AND earlier.verdict <> 'error' AND NOT earlier.set_aside) AS counts,
       runs.retest_reason, runs.model_revision
FROM oledqc_store.runs
JOIN oledqc_store.plant_standings AS standing ON standing.run = runs.id
LEFT JOIN oledqc_store.lots ON lots.id = runs.lot;

CREATE VIEW oledqc.measurements AS
SELECT run AS run_id, name, value, unit, low, high, origin, verdict, step, uncertainty
FROM oledqc_store.measurements;

CREATE VIEW oledqc.defects AS
SELECT run AS run_id, kind, x_mm, y_mm, length_mm, width_mm, angle_deg, dot_row, dot_column,
       standing, rule
FROM oledqc_store.defects JOIN oledqc_store.plant_standings USING (run, step, plant_branch);

CREATE VIEW oledqc.reasons AS
SELECT run AS run_id, reasons.verdict, severity, cause, origin, text
FROM oledqc_store.reasons JOIN oledqc_store.plant_standings USING (run, step, plant_branch);

CREATE VIEW oledqc.suppliers AS
SELECT min(supplier) AS supplier, model, count(*) AS lots,
       count(*) FILTER (WHERE decision = 'accept') AS lots_accepted,
       sum(units) AS units, sum(nonconforming) AS nonconforming,
       sum(first_pass) / nullif(sum(units), 0) AS first_pass_yield,
       max(closed_at) AS last_closed_at
FROM oledqc.lots
WHERE decision IN ('accept', 'reject') AND NOT simulated AND resubmits_lot_id IS NULL
GROUP BY supplier_key, model;
