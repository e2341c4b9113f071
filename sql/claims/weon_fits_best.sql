-- number: 6
-- paper: mortality-decrease
-- statement: Weon's law describes old ages best.
-- measure: lead of Weon's law over the best other, QAIC points per table
-- needs: deaths and exposures from 1950 on that count_quality finds sound
-- if_for: Weon's law fits the deaths clearly better than every other law
-- if_against: another law fits the deaths clearly better than Weon's

SELECT * FROM weon_lead
WHERE other_laws = 'all'
