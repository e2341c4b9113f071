-- One row per claim of the papers and sex.
--
-- key: claim, sex
-- sheet: true

CREATE VIEW claim AS
SELECT * FROM claims();

COMMENT ON VIEW claim IS
'One row per claim of the papers and sex: its test on the primary period tables.';
COMMENT ON COLUMN claim.verdict IS
'supported; not supported; no evidence either way; cannot be tested on these data (they would look '
'the same whether it is true or not); not testable with what is loaded.';
COMMENT ON COLUMN claim.figure IS
'What the data give, in the unit that measure names; of several populations, the median.';
COMMENT ON COLUMN claim.null_figure IS
'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN claim.n_tables IS 'Life tables behind the figure.';
COMMENT ON COLUMN claim.year_from IS 'First year of those tables.';
COMMENT ON COLUMN claim.year_to IS 'Last year of those tables.';
COMMENT ON COLUMN claim.n_tests IS
'Populations in which the claim was tested; 1 where their deaths are pooled.';
COMMENT ON COLUMN claim.n_for IS 'Those of them that speak for the claim.';
COMMENT ON COLUMN claim.n_against IS 'Those of them that speak against it.';
COMMENT ON COLUMN claim.to_load IS 'What must be loaded to test the claim; NULL if it was tested.';
COMMENT ON COLUMN claim.reason IS
'Why: a sentence with the number that decided, and its threshold.';
COMMENT ON COLUMN claim.n_cannot_tell IS
'Populations whose data cannot tell whether the claim is true.';
