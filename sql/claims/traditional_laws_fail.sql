-- number: 5
-- paper: mortality-decrease
-- statement: The laws of Gompertz, Makeham, Weibull and Heligman-Pollard fail at old ages.
-- measure: lead of Weon's law over the best of them, QAIC points per table
-- needs: deaths and exposures from 1950 on that count_quality finds sound
-- if_for: Weon's law fits the deaths clearly better than all four
-- if_against: one of the four fits the deaths clearly better than Weon's law

SELECT * FROM weon_lead
WHERE other_laws = 'traditional'
