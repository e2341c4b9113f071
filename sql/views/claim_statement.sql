-- One row per claim of the papers.

CREATE VIEW claim_statement AS
SELECT
    number::INTEGER AS number,
    claim,
    paper,
    statement,
    measure,
    needs,
    if_for,
    if_against,
    if_cannot_tell,
    null_source
FROM headers_of_claims()
ORDER BY number::INTEGER;

COMMENT ON VIEW claim_statement IS 'One row per claim of the papers: what it says and needs.';
COMMENT ON COLUMN claim_statement.number IS 'Place of the claim in the list.';
COMMENT ON COLUMN claim_statement.claim IS 'Short name of the claim.';
COMMENT ON COLUMN claim_statement.paper IS 'Short name of the paper that makes it.';
COMMENT ON COLUMN claim_statement.statement IS 'The claim in a plain sentence.';
COMMENT ON COLUMN claim_statement.measure IS 'What figure and null_figure measure.';
COMMENT ON COLUMN claim_statement.needs IS 'What must be loaded to test it.';
COMMENT ON COLUMN claim_statement.if_for IS
'What holds of a population that speaks for the claim; NULL where deaths are pooled.';
COMMENT ON COLUMN claim_statement.if_against IS 'What holds of one that speaks against it.';
COMMENT ON COLUMN claim_statement.if_cannot_tell IS
'What holds of one whose data cannot tell whether it is true; NULL if any can.';
COMMENT ON COLUMN claim_statement.null_source IS
'What gives null_figure, in words; NULL where that is 0 or there is none.';
