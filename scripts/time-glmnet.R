# glmnet's side of `scripts/benchmark glmnet`. Reads a problem as big-endian doubles from standard input,
# and prints the least time at the loosest threshold that reaches each weight's target objective.
suppressMessages(library(glmnet))
glmnet.control(fdev = 0, devmax = 1)

input <- file("stdin", "rb")
take <- function(count) readBin(input, "double", count, endian = "big")
rows <- take(1)
columns <- take(1)
count <- take(1)
logistic <- take(1) == 1
a <- matrix(take(rows * columns), rows)
b <- take(rows)
mus <- take(count)
targets <- take(count)
close(input)

fit <- function(threshold) {
  glmnet(a, b, family = if (logistic) "binomial" else "gaussian", lambda = if (logistic) mus else mus / rows,
         standardize = FALSE, thresh = threshold, maxit = 1e7)
}

reaches <- function(threshold) {
  found <- fit(threshold)
  z <- predict(found, a)
  loss <- if (logistic) colMeans(log1p(exp(-b * z))) else colSums((z - b)^2) / 2
  length(loss) == count && all(loss + mus * Matrix::colSums(abs(found$beta)) <= targets)
}

threshold <- Find(reaches, 10^-seq(4, 20, 0.5))
if (is.null(threshold)) stop("no threshold reaches the targets")
times <- c()
while (length(times) < 3 || sum(times) < 3) {
  start <- Sys.time()
  fit(threshold)
  times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
}
cat(min(times))
