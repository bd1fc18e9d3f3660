# In a function that passes on its dots, match.call() records `weights = ..2`, which cannot be
# evaluated among the data's columns. This puts back what the user wrote.
resolve_dots <- function(call, env) {
  columns <- c("weights", "subset", "entry", "cluster", "id", "time", "alt", "left", "right")
  for (name in intersect(columns, names(call))) {
    if (is.name(call[[name]]) && grepl("^[.][.][0-9]+$", call[[name]])) {
      written <- as.list(eval(quote(substitute(list(...))), env))[-1]
      call[name] <- written[as.integer(substring(call[[name]], 3))]
    }
  }
  call
}
