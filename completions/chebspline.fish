# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_chebspline_global_optspecs
    string join \n threads= h/help V/version
end

function __fish_chebspline_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_chebspline_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_chebspline_using_subcommand
    set -l cmd (__fish_chebspline_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c chebspline -n "__fish_chebspline_needs_command" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_needs_command" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_needs_command" -s V -l version -d 'Print version'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "eval" -d 'Evaluate the curve, its derivatives, its integral, its curvature or its length'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "basis" -d 'Evaluate the B-splines or the transition functions'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "find" -d 'Find where the curve has a value, where it peaks, or where it is nearest to a point'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "galerkin" -d 'Integrate products of B-splines: mass and stiffness matrices, loads, or a rule'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "plot" -d 'Draw the curve, the B-splines or the transition functions, as SVG'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "check" -d 'Decide whether each space is good for design, and measure the accuracy'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "insert" -d 'Insert knots, and keep the curve'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "elevate" -d 'Raise the order of the sections, and keep the curve and the continuity'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "remove" -d 'Remove knots, exactly or within a tolerance'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "trim" -d 'Keep the curve on a range of x only'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "join" -d 'Join curves end to end'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "transform" -d 'Scale, rotate or move a curve, run it backwards, or change its range of x'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "derivative" -d 'Write a derivative or an integral as a spec of its own'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "offset" -d 'Write the plane curve at a distance from this one'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "measure" -d 'Print the length, area, centroid and bounding box'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "slice" -d 'Fix some variables of a spline of several, and print the rest as a spec'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "extract" -d 'Write the B-splines, or the curve, in the Bernstein basis of each interval'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "fit" -d 'Fit a spline to a table of data, and print it as a spec'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "import" -d 'Read the curves of a DXF, SVG or STEP file, exactly'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "surface" -d 'Make a surface from curves: revolve, extrude or loft'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "export" -d 'Write the curve or surface for CAD, machine tools, and tools that know only polynomials'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "example" -d 'List the example specs, or print one'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "schema" -d 'Print a JSON Schema of the spec format, for editors'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "man" -d 'Print a man page, or write them all'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "completions" -d 'Print a completion script for a shell'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s d -l derivative -d 'The order of derivative; several give the columns s, d1_s, d2_s and so on; 1:0 is a partial one' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s n -l samples -d 'The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l step -d 'Points this far apart, from the left end; for dates, a length such as 15min, 6h, 7d or 1mo' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l range -d 'Spread them over A to B; repeat it for each variable [default: the domain]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l at -d 'These points, which may be expressions such as pi/2, or dates; with several variables, one point' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l at-file -d 'The points in a table; - answers standard input as it arrives' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l side -d 'The piece to use at a breakpoint [default: right, but left at the right end]' -r -f -a "left\t''
right\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l outside -d 'What a point outside the domain gets; a periodic space wraps instead' -r -f -a "error\t''
nan\t''
clamp\t''
constant\t''
linear\t''
extend\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l digits -d 'Print N significant digits, up to 500, each right however small the value is. The points and the numbers of the spec are still doubles' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l integral -d 'Add the integral from the left end of the domain'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l curvature -d 'Add the curvature: signed in the plane and for the graph of a scalar spline; for a surface, gaussian,mean'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l normal -d 'Add n0,n1,n2: the unit normal of a surface'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l errors -d 'Add the standard error of each derivative that is printed, which `fit --errors` keeps'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l length -d 'Add the arc length from the left end; for a scalar spline, that of its graph'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l by-length -d 'Take -n, --step, --range, --at and --at-file in arc length, and add that length'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l grid -d 'With two variables: print a row for each value of the first, and a column for each of the second'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l greville -d 'The Greville abscissae, one for each B-spline; refused if x is not in the space'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l portable -d 'Use no vector instructions'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l names -d 'Head the columns with the names that they had in the data, in place of x and s'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s d -l derivative -d 'The order of derivative; with several variables, one for each, as in 1:0' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s n -l samples -d 'The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l step -d 'Points this far apart, from the left end; for dates, a length such as 15min, 6h, 7d or 1mo' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l range -d 'Spread them over A to B; repeat it for each variable [default: the domain]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l at -d 'These points, which may be expressions such as pi/2, or dates; with several variables, one point' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l at-file -d 'The points in a table; - answers standard input as it arrives' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l side -d 'The piece to use at a breakpoint [default: right, but left at the right end]' -r -f -a "left\t''
right\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l outside -d 'What a point outside the domain gets; a periodic space wraps instead' -r -f -a "error\t''
nan\t''
clamp\t''
constant\t''
linear\t''
extend\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l digits -d 'Print N significant digits, up to 500, each right however small the value is. The points and the numbers of the spec are still doubles' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l transition -d 'Print the transition functions, as x,f0,f1,...'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l sparse -d 'Print rows of x,index,value, for the functions that are active on the interval of x'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l greville -d 'The Greville abscissae, one for each B-spline; refused if x is not in the space'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l portable -d 'Use no vector instructions'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l names -d 'Head the columns with the names that they had in the data, in place of x and s'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l value -d 'Print x,end: each place that has this value. end is x, except on a stretch that has it throughout. Several give value,x,end' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l value-file -d 'The same for the values in a table; - reads standard input' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l nearest -d 'Print x,s0,s1,...,distance: the nearest point of the curve or surface, or of a scalar spline\'s graph' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l nearest-file -d 'The same for each row of a table; - answers standard input as it arrives' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l crossing -d 'Print x,other,s0,s1: where this plane curve meets that one, or itself if they are the same' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -s d -l derivative -d 'Search this derivative' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l coordinate -d 'Search this coordinate of a curve: its number from 0, or the name of its column in the data' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l range -d 'Search from A to B [default: the domain]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l outside -d 'Carry the spline on in this way, where the range is outside the domain' -r -f -a "error\t''
nan\t''
clamp\t''
constant\t''
linear\t''
extend\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l extrema -d 'Print x,s,kind: every local maximum (kind 1) and minimum (-1), corners and ends included'
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -l names -d 'Head the columns with the names that they had in the data, in place of x and s'
complete -c chebspline -n "__fish_chebspline_using_subcommand find" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -s d -l derivative -d 'The orders of derivative: A,B for a matrix, or A alone for a vector; with several variables, like 1:0,1:0' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l form -d 'Integrate over the curve, plane patch or surface itself, with gradients along it' -r -f -a "mass\t''
stiffness\t''
load\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l weight -d 'A factor of the integrand: an expression in x, smooth between breakpoints; with --form, in the point x,y,z and the variables x0,x1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''
mtx\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l rule -d 'Print x,weight: a quadrature rule that gets those integrals right'
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand galerkin" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -s d -l derivative -d 'Draw this derivative against x; 0 draws the coordinates of a curve against x' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l range -d 'Draw only from x = A to x = B' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l view -d 'Draw a curve on the plane xy, xz or yz, or from AZIMUTH,ELEVATION in degrees [default in 3-D: -60,20]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l data -d 'Add the points in a table: x and values for a graph, or coordinates for a curve; the residuals of `fit --robust` show which were set aside' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l band -d 'Add a band of two standard errors, from the table that `fit --residuals` writes' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l title -d 'A title above the picture' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l x-label -d 'The name of the horizontal axis [default: from the spec or the data]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l y-label -d 'The name of the vertical axis, if there is just one [default: from the spec or the data]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l legend -d 'A name for each spec, in the legend, or for the colour bar [default: the names of the files]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l levels -d 'The most bands in the contours of two variables [default: 20]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l width -d 'The width in pixels; a curve may take less, to keep equal aspect' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l height -d 'The height in pixels [default: 420 for a graph, and at most 560 for a curve]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l missing -d 'Cells that stand for no value, such as -99.99; implies --skip-missing' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l time-unit -d 'What one unit of x is, when x is a date or a time [default: day]' -r -f -a "second\t''
minute\t''
hour\t''
day\t''
year\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l basis -d 'Draw the B-splines'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l transition -d 'Draw the transition functions'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l comb -d 'Add the curvature comb of a curve'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l errors -d 'Add a band of two standard errors, which `fit --errors` keeps in the spec'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l polygon -d 'Draw the control polygon of a curve, however dense it is'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l no-polygon -d 'Leave out the control polygon'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l joins -d 'Mark the joins of a curve, however dense they are'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l no-joins -d 'Leave out the joins'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l breakpoints -d 'Draw a line at each breakpoint of a graph, however dense they are'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l no-breakpoints -d 'Leave out the lines at breakpoints'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l panels -d 'Give each value column a panel of its own [default: if their ranges differ much]'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l no-panels -d 'Draw all value columns on one axis'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l skip-missing -d 'Leave out rows of data that lack a value, and say which'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "text\t''
json\t''
csv\t''
tsv\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l at -d 'The knots' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l at-file -d 'The knots in a table; - reads standard input' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l times -d 'How many times each knot counts' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l split -d 'Split every interval into N equal parts' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l axis -d 'With several variables: the one to edit, by name or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l matrix -d 'Print the refinement matrix instead, as row,column,value; a row is a new control point'
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l by -d 'Add the next R powers of x' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l trigonometric -d 'Add cos Wx and sin Wx' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l hyperbolic -d 'Add cosh Wx and sinh Wx' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l exponential -d 'Add exp Lx' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l on -d 'Only on these intervals, numbered from 0 [default: all]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l into -d 'Rewrite the curve in the space of another spec, which must contain this one' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l axis -d 'With several variables: the one to edit, by name or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l matrix -d 'Print the refinement matrix instead, as row,column,value; a row is a new control point'
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l at -d 'The knots' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l at-file -d 'The knots in a table; - reads standard input' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l times -d 'How many times each knot counts' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l tolerance -d 'How far the curve may move [default: rounding, 1.4e-14 times the largest coefficient]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l axis -d 'With several variables: the one to edit, by name or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l auto -d 'Remove as many knots as the tolerance allows; those of a polynomial spline may also move'
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l range -d 'The part to keep' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l axis -d 'With several variables: the one to edit, by name or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand trim" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -l tolerance -d 'The widest gap to close [default: 1e-9 of the size of the curves]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -l closed -d 'Join the last to the first too, into a periodic curve'
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand join" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l scale -d 'Multiply by one factor, or by one for each coordinate; -1 mirrors' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l rotate -d 'Turn anticlockwise, in radians or like 90deg' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l about -d 'The direction X,Y,Z of the axis to turn about, or the centre X,Y [default: 0,0,1]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l translate -d 'Add this to each point' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l matrix -d 'Multiply by this matrix, given row by row as \'A,B;C,D\'; one more column is a translation' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l domain -d 'Move and stretch x to run from A to B' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l axis -d 'With several variables: the one to edit, by name or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l reverse -d 'Run x backwards'
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand transform" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -s d -l derivative -d 'The order; a negative one integrates from the left end' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l axis -d 'With several variables: the one to edit, by name or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand derivative" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l distance -d 'How far to the left; a negative distance is to the right, outside a curve that runs anticlockwise' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l tolerance -d 'The largest error [default: 1e-6 of the curve\'s size, and 1e-3 of the distance at most]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand offset" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand measure" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l at -d 'A variable, by name or by number from 1, and its value' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand slice" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l curve -d 'Print the curve\'s Bernstein control points, as interval,start,end,bernstein,c0,c1,...'
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l smooth -d 'The weight of the penalty on roughness, or the rule that picks it; auto is reml' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l df -d 'Smooth to N degrees of freedom' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l penalty -d 'The derivative that is penalised [default: 2]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l season -d 'Periods of cycles that are not to be smoothed away' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l percentile -d 'The curve that has P% of the rows below it; alone it implies --smooth auto' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l tolerance -d 'Fit on as few knots as can be found that miss no row by more than T' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l intervals -d 'Fit on N equal intervals' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l knots -d 'Fit with these knots' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l shape -d 'Shapes that hold at every x' -r -f -a "increasing\t''
decreasing\t''
convex\t''
concave\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l min -d 'A lower bound that holds at every x' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l max -d 'An upper bound' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l require -d 'Such as "s(0) = 1", "s\'(2) = 0" or "integral(0, 1) = 3"; may be repeated' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l peaks -d 'With --tension auto: keep each peak at its row, or let it fall between rows [default: data]' -r -f -a "data\t''
free\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l tension -d 'Order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l kind -d 'The kind of section [default: polynomial]' -r -f -a "polynomial\t''
trigonometric\t''
hyperbolic\t''
harmonic\t''
hyperbolic-harmonic\t''
exponential\t''
rational\t''
custom\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l order -d 'Its order [default: 4, or the next that the kind allows]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l omega -d 'The frequency or tension, per unit of x' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l roots -d 'The roots of an exponential section; RE:IM is a conjugate pair' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l nu -d 'The tension of a rational section' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l generators -d 'The generators of a custom section' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l ends -d 'The end conditions [default: not-a-knot; natural for --tension auto]' -r -f -a "not-a-knot\t''
natural\t''
periodic\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l start-slope -d 'The first derivative of an interpolant at the left end, for each column of values' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l end-slope -d 'The same at the right end' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l period -d 'Periodic ends, with this period' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l parameter -d 'Take every column for a coordinate, and space x along the points in this way' -r -f -a "uniform\t''
chord\t''
centripetal\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l repeats -d 'Merge rows that share an x, or repeat a point of a curve' -r -f -a "mean\t''
first\t''
last\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l space -d 'Fit in the space of a spec' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l weights -d 'The column of weights, which multiply the residuals' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l sigma -d 'The column of standard deviations, whose reciprocals are the weights' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l slopes -d 'The column with the first derivative of each column of values, for an interpolant to have' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l by -d 'One fit for each label in this column; write them with -o \'folder/{}.toml\'' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l inputs -d 'The columns that are the variables; with --grid, their names' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l residuals -d 'Write x,y,fit,residual,leverage,standard_error for each row, and for --robust its weight' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l report -d 'Write lambda, df, gcv, rms, maximum and rows, as JSON' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l missing -d 'Cells that stand for no value, such as -99.99; implies --skip-missing' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l time-unit -d 'What one unit of x is, when x is a date or a time [default: day]' -r -f -a "second\t''
minute\t''
hour\t''
day\t''
year\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l robust -d 'Take the weight from rows that are far from the curve; alone it implies --smooth auto'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l errors -d 'Keep what `eval --errors` and `plot --errors` need'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l absolute-sigma -d 'Take --sigma as known, and do not rescale it by the residuals'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l quantiles -d 'Give those intervals equal shares of the data, not equal lengths'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l pin-ends -d 'Pass through the first and last rows'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l closed -d 'Return to the first point; the spacing is chord unless --parameter is given'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l means -d 'Each row is start,end,value: the mean over that stretch'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l separately -d 'One fit for each column of values, to the rows that it has'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l grid -d 'The first variable runs down the first column and the second along the first row; or an ESRI ASCII grid'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l bare -d 'The grid is a matrix or an npy array of values alone, and the variables count from 0'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l skip-missing -d 'Leave out rows of data that lack a value, and say which'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l curve -d 'The curve to write, counted from 1 as in --list [default: all, each to a file of its own]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l layer -d 'Read only this layer; in STEP, the part with this name' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l tolerance -d 'The distance within which ends meet [default: 1e-6 times the size of the drawing]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l list -d 'Write a table of the curves: curve, layer, closed, pieces, length'
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand import" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and not __fish_seen_subcommand_from revolve extrude loft" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and not __fish_seen_subcommand_from revolve extrude loft" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and not __fish_seen_subcommand_from revolve extrude loft" -f -a "revolve" -d 'Turn the plane curve (r, z) about the z axis, exactly'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and not __fish_seen_subcommand_from revolve extrude loft" -f -a "extrude" -d 'Move a curve along a straight line'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and not __fish_seen_subcommand_from revolve extrude loft" -f -a "loft" -d 'Pass a surface through curves, at 0, 1, ... of its second axis'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l angle -d 'How far to turn, in radians or like 90deg' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l pitch -d 'How far the profile rises in each turn; a negative one gives a left-handed screw' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from revolve" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l by -d 'The vector to move along; with two numbers a plane curve gives a plane patch' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from extrude" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l tolerance -d 'If no space holds all the curves, how far the surface may be from each' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l ends -d 'The conditions at the first and the last curve [default: not-a-knot]' -r -f -a "not-a-knot\t''
natural\t''
periodic\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l tension -d 'Order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l kind -d 'The kind of section [default: polynomial]' -r -f -a "polynomial\t''
trigonometric\t''
hyperbolic\t''
harmonic\t''
hyperbolic-harmonic\t''
exponential\t''
rational\t''
custom\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l order -d 'Its order [default: 4, or the next that the kind allows]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l omega -d 'The frequency or tension, per unit of x' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l roots -d 'The roots of an exponential section; RE:IM is a conjugate pair' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l nu -d 'The tension of a rational section' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l generators -d 'The generators of a custom section' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l net -d 'With several variables: put the net in this npy file, which the spec then names' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l closed -d 'Return from the last curve to the first'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand surface; and __fish_seen_subcommand_from loft" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l to -d 'What to write [default: dxf, step, svg, gcode, stl or obj by the extension of -o, polyline for a table, or else bspline]' -r -f -a "bspline\t'A polynomial spec with a flat knot vector, as SciPy\'s BSpline takes it'
dxf\t'A drawing with SPLINE entities'
step\t'B-spline curves, faces or a solid in AP214, for mechanical CAD'
svg\t'A path of cubic Bezier pieces'
polyline\t'A table of points on the curve'
stl\t'The triangles of a surface, in binary'
obj\t'The same as Wavefront OBJ, with shared vertices and all digits'
gcode\t'Moves along lines and circular arcs, for a machine tool'"
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l tolerance -d 'The largest distance from the curve [default: 1e-6 times the size of the control polygon; 1e-4 for a mesh]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l order -d 'The order of a bspline, dxf or step [default: that of a polynomial spline, or else 4]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l units -d 'The unit of the coordinates, which DXF, STEP and G-code record, and which sizes an SVG [default: none, but mm in STEP and G-code]' -r -f -a "mm\t''
cm\t''
m\t''
inch\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l feed -d 'The feed rate of gcode, in millimetres or inches a minute' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l view -d 'Project the curve onto a plane first, as `plot` does' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l block -d 'Read one of the stretches that blank lines or > lines divide, counted from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l sheet -d 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l date-format -d 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l exact -d 'Write lines, conics and NURBS as such where dxf, step or svg has them, and approximate only the rest'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l arcs -d 'Write a dxf as polylines of lines and circular arcs, tangent wherever the curve is smooth'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l split-corners -d 'Start a new entity at each corner, for importers that reject multiple knots'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l power -d 'Write a bspline as a table: for each interval, the coefficients of 1, x - start, (x - start)^2, ...'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand example" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand example" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand example" -s h -l help -d 'Print help'
complete -c chebspline -n "__fish_chebspline_using_subcommand schema" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand schema" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand schema" -s h -l help -d 'Print help'
complete -c chebspline -n "__fish_chebspline_using_subcommand man" -l all -d 'Write every page into this folder' -r -f -a "(__fish_complete_directories)"
complete -c chebspline -n "__fish_chebspline_using_subcommand man" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand man" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand man" -s h -l help -d 'Print help'
complete -c chebspline -n "__fish_chebspline_using_subcommand completions" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand completions" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand completions" -s h -l help -d 'Print help'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "eval" -d 'Evaluate the curve, its derivatives, its integral, its curvature or its length'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "basis" -d 'Evaluate the B-splines or the transition functions'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "find" -d 'Find where the curve has a value, where it peaks, or where it is nearest to a point'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "galerkin" -d 'Integrate products of B-splines: mass and stiffness matrices, loads, or a rule'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "plot" -d 'Draw the curve, the B-splines or the transition functions, as SVG'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "check" -d 'Decide whether each space is good for design, and measure the accuracy'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "insert" -d 'Insert knots, and keep the curve'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "elevate" -d 'Raise the order of the sections, and keep the curve and the continuity'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "remove" -d 'Remove knots, exactly or within a tolerance'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "trim" -d 'Keep the curve on a range of x only'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "join" -d 'Join curves end to end'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "transform" -d 'Scale, rotate or move a curve, run it backwards, or change its range of x'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "derivative" -d 'Write a derivative or an integral as a spec of its own'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "offset" -d 'Write the plane curve at a distance from this one'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "measure" -d 'Print the length, area, centroid and bounding box'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "slice" -d 'Fix some variables of a spline of several, and print the rest as a spec'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "extract" -d 'Write the B-splines, or the curve, in the Bernstein basis of each interval'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "fit" -d 'Fit a spline to a table of data, and print it as a spec'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "import" -d 'Read the curves of a DXF, SVG or STEP file, exactly'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "surface" -d 'Make a surface from curves: revolve, extrude or loft'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "export" -d 'Write the curve or surface for CAD, machine tools, and tools that know only polynomials'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "example" -d 'List the example specs, or print one'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "schema" -d 'Print a JSON Schema of the spec format, for editors'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "man" -d 'Print a man page, or write them all'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "completions" -d 'Print a completion script for a shell'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis find galerkin plot check insert elevate remove trim join transform derivative offset measure slice extract fit import surface export example schema man completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and __fish_seen_subcommand_from surface" -f -a "revolve" -d 'Turn the plane curve (r, z) about the z axis, exactly'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and __fish_seen_subcommand_from surface" -f -a "extrude" -d 'Move a curve along a straight line'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and __fish_seen_subcommand_from surface" -f -a "loft" -d 'Pass a surface through curves, at 0, 1, ... of its second axis'
