-- One row per population, sex and kind: shape_correlation over any range of years.

CREATE MACRO shape_correlation_between(year_from, year_to) AS TABLE
    SELECT *
    FROM line_with_noise_between(
        midlife_b1, midlife_b0, year_from, year_to, midlife_b1_variance, midlife_covariance
    );
