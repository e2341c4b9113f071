-- number: 12
-- paper: scale-and-shape
-- statement: The b0-b1 correlation is real, and not sampling noise.
-- measure: slope of b0 on b1, years
-- null_source: Noise alone
-- needs: 5 period tables from birth with deaths and exposures
-- if_for: the line clearly falls, and sampling noise explains under half of the spread
-- if_against: the line clearly rises, or sampling noise explains 80 % of the spread or more

SELECT * FROM correlation_test
WHERE line = 'shape_correlation'
