-- One row per life table and whole age from 1 to the limit of the over_80 fit.
--
-- per: table

CREATE VIEW weon_life_course AS
SELECT * FROM weon_piece
WHERE segment != 'after_alpha';

COMMENT ON VIEW weon_life_course IS
'One row per life table and whole age: the piecewise model of ages 1-19, 20-79, and 80 up.';
