-- One row per claim about the laws of mortality, population and sex.

CREATE VIEW evidence_on_laws AS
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
FROM rows_of_claims('traditional_laws_fail', 'weon_fits_best');

COMMENT ON VIEW evidence_on_laws IS
'One row per claim about the laws of mortality, population and sex: the evidence behind claim.';
COMMENT ON COLUMN evidence_on_laws.is_for IS 'Whether this population speaks for the claim.';
COMMENT ON COLUMN evidence_on_laws.is_against IS
'Whether it speaks against the claim. It may do neither.';
