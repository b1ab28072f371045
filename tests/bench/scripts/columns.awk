# columns.retype for mawk. It cuts at the first two commas, and so never splits the whole line.
{
    first = index($0, ",")
    if (first == 0) { print; next }
    rest = substr($0, first + 1)
    second = index(rest, ",")
    if (second == 0) print rest "," substr($0, 1, first - 1)
    else print substr(rest, 1, second) substr($0, 1, first - 1) substr(rest, second)
}
