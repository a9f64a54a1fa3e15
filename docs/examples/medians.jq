# The median accuracy of each rule at each load, by jq, from the rows as their trials finish.
#
#   deno task sweep --neurons 50 --loads 0.1,0.5 --epochs 300 --seeds 5 --out outputs/demo --stdout ndjson --quiet |
#     jq -rsf docs/examples/medians.jq

group_by([.rule, .load])[] | [.[0].rule, .[0].load, (map(.accuracy_cos) | sort | .[length / 2 | floor])] | @csv
