# The median accuracy of each rule at each load, by pandas. Without `round_trip`, pandas may change the last digit
# of a number. With pyarrow, `pd.read_parquet` needs no such care.
#
#   deno task sweep --neurons 50 --loads 0.1,0.5 --epochs 300 --seeds 5 --save-networks --out outputs/demo
#   python3 docs/examples/medians.py

import pandas as pd

trials = pd.read_csv("outputs/demo/trials.csv", float_precision="round_trip")
print(trials.groupby(["rule", "load"])["accuracy_cos"].median().to_csv())
