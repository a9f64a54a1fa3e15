-- The median accuracy of each rule at each load, by DuckDB. The pattern reads many runs as one table, and
-- `union_by_name` lets them have different columns.
--
--   deno task sweep --neurons 50 --loads 0.1,0.5 --epochs 300 --seeds 5 --save-networks --out outputs/demo
--   duckdb < docs/examples/medians.sql

SELECT rule, load, median(accuracy_cos) AS accuracy
FROM read_parquet('outputs/*/trials.parquet', union_by_name = true)
GROUP BY ALL ORDER BY ALL;
