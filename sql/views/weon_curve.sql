-- One row per life table and whole age from alpha to omega.
--
-- per: table

CREATE VIEW weon_curve AS
SELECT * EXCLUDE (segment) FROM weon_piece
WHERE segment = 'after_alpha';

COMMENT ON VIEW weon_curve IS
'One row per life table and whole age from alpha to omega, or to its last age: the Weon model.';
