-- One row per claim about change over the years, population and sex.

CREATE VIEW evidence_over_time AS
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
FROM rows_of_claims('alpha_rises', 'pace_changed_1980', 'b2_falls_faster', 'more_rectangular');

COMMENT ON VIEW evidence_over_time IS
'One row per claim about change over the years, population and sex: the evidence behind claim.';
COMMENT ON COLUMN evidence_over_time.is_for IS 'Whether this population speaks for the claim.';
COMMENT ON COLUMN evidence_over_time.is_against IS
'Whether it speaks against the claim. It may do neither.';
