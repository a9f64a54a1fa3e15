# The median accuracy of each rule at each load, by R.
#
#   deno task sweep --neurons 50 --loads 0.1,0.5 --epochs 300 --seeds 5 --save-networks --out outputs/demo
#   Rscript docs/examples/medians.r

trials <- read.csv("outputs/demo/trials.csv")
write.csv(aggregate(accuracy_cos ~ rule + load, trials, median), row.names = FALSE)
