-- One row per claim of the papers.

CREATE VIEW claim_statement AS
SELECT
    * REPLACE (
        coalesce(
            needs, 'deaths and exposures from 1950 on that count_quality finds sound'
        ) AS needs
    )
FROM (
    VALUES
    (
        1, 'alpha_rises', 'ultimate-limit',
        'The characteristic life alpha rises steadily.',
        'rise of alpha, years per decade',
        '20 years of period tables from 1950 on'
    ),
    (
        2, 'pace_changed_1980', 'scale-and-shape',
        'The pace of that rise changed in 1980.',
        'rise per decade in 1980-2010 minus that in 1950-1979',
        '20 years of period tables in each of 1950-1979 and 1980-2010'
    ),
    (
        3, 'b2_falls_faster', 'ultimate-limit',
        'The curvature b2 has fallen faster since 1970.',
        'change of b2 per decade from 1970 minus that in 1920-1969',
        '20 years of period tables in each of 1920-1969 and from 1970 on'
    ),
    (
        4, 'more_rectangular', 'scale-and-shape',
        'Survival curves become more rectangular.',
        'rise per decade of area_before_alpha minus area_after_alpha',
        '20 years of period tables from 1950 on'
    ),
    (
        5, 'traditional_laws_fail', 'mortality-decrease',
        'The laws of Gompertz, Makeham, Weibull and Heligman-Pollard fail at old ages.',
        'lead of Weon''s law over the best of them, QAIC points per table',
        NULL
    ),
    (
        6, 'weon_fits_best', 'mortality-decrease',
        'Weon''s law describes old ages best.',
        'lead of Weon''s law over the best other, QAIC points per table',
        NULL
    ),
    (
        7, 'mortality_decelerates', 'mortality-decrease',
        'Mortality rises more slowly at the highest ages.',
        'ageing rate at 95-99 minus that at 80-84, per year',
        NULL
    ),
    (
        8, 'mortality_falls', 'mortality-decrease',
        'Mortality finally falls.',
        'ageing rate at 105-109, per year; no later age can be tested',
        NULL
    ),
    (
        9, 'omega_falls', 'complementarity',
        'The limit omega falls as alpha rises.',
        'slope of omega on alpha',
        '5 period tables from birth that have a usable omega'
    ),
    (
        10, 'limit_near_124', 'ultimate-limit',
        'There is an ultimate limit to life near 124 years.',
        'omega_ultimate, years',
        '10 period tables from birth that have a usable omega'
    ),
    (
        11, 'strehler_mildvan_real', 'scale-and-shape',
        'The Strehler-Mildvan correlation is real, and not sampling noise.',
        'slope of ln a on b, years',
        '5 period tables with deaths and exposures'
    ),
    (
        12, 'b0_b1_real', 'scale-and-shape',
        'The b0-b1 correlation is real, and not sampling noise.',
        'slope of b0 on b1, years',
        '5 period tables from birth with deaths and exposures'
    )
) AS v (number, claim, paper, statement, measure, needs);

COMMENT ON VIEW claim_statement IS 'One row per claim of the papers: what it says and needs.';
COMMENT ON COLUMN claim_statement.number IS 'Place of the claim in the list.';
COMMENT ON COLUMN claim_statement.claim IS 'Short name of the claim.';
COMMENT ON COLUMN claim_statement.paper IS 'Short name of the paper that makes it.';
COMMENT ON COLUMN claim_statement.statement IS 'The claim in a plain sentence.';
COMMENT ON COLUMN claim_statement.measure IS 'What figure and null_figure measure.';
COMMENT ON COLUMN claim_statement.needs IS 'What must be loaded to test it.';
