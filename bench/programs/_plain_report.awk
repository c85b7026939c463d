# The log report's tallies in awk, which trusts each line to be well formed.
{
  path = $7
  query = index(path, "?")
  if (query) path = substr(path, 1, query - 1)
  day = substr($4, 2, 11)
  statuses[$9]++; statusBytes[$9] += $10
  paths[path]++; pathBytes[path] += $10
  days[day]++; dayBytes[day] += $10
}
END {
  for (key in statuses) printf "%s %d %.0f\n", key, statuses[key], statusBytes[key]
  for (key in paths) printf "%s %d %.0f\n", key, paths[key], pathBytes[key]
  for (key in days) printf "%s %d %.0f\n", key, days[key], dayBytes[key]
}
