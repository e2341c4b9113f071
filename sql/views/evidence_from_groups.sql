-- One row per claim that rests on a group result, population and sex.

CREATE VIEW evidence_from_groups AS
SELECT
    claim,
    population,
    sex,
    year_from,
    year_to,
    n_tables,
    figure,
    null_figure,
    is_for,
    is_against
FROM rows_of_claims('omega_falls', 'limit_near_124', 'strehler_mildvan_real', 'b0_b1_real');

COMMENT ON VIEW evidence_from_groups IS
'One row per claim that rests on a group result, population and sex: the evidence behind claim.';
COMMENT ON COLUMN evidence_from_groups.is_for IS 'Whether this population speaks for the claim.';
COMMENT ON COLUMN evidence_from_groups.is_against IS
'Whether it speaks against the claim. It may do neither.';
