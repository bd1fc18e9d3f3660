library(testthat)
library(ldvfit)

test_check("ldvfit")
