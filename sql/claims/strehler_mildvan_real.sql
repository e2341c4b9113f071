-- number: 11
-- paper: scale-and-shape
-- statement: The Strehler-Mildvan correlation is real, and not sampling noise.
-- measure: slope of Makeham's ln a on b, years
-- null_source: Noise alone
-- needs: 5 period tables with exposures, and 3 deaths or more at each age from 30 to 90
-- if_for: the line clearly falls, and sampling noise explains under half of the spread
-- if_against: the line clearly rises, or sampling noise explains 80 % of the spread or more

SELECT * FROM correlation_test
WHERE line = 'strehler_mildvan'
