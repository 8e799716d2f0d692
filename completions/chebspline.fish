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
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "eval" -d 'Evaluate the curve, its derivatives, its integral or its curvature'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "basis" -d 'Evaluate the B-splines or the transition functions'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "plot" -d 'Draw the curve, the B-splines or the transition functions, as SVG'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "check" -d 'Decide whether each space is good for design, and measure the accuracy'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "insert" -d 'Insert knots, and keep the curve'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "elevate" -d 'Raise the order of the sections, and keep the curve and the continuity'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "remove" -d 'Remove knots, exactly or within a tolerance'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "extract" -d 'Write the B-splines, or the curve, in the Bernstein basis of each interval'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "fit" -d 'Fit a spline to a table of data, and print it as a spec'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "export" -d 'Write the curve for tools that know only polynomials'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "example" -d 'List the example specs, or print one'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "schema" -d 'Print a JSON Schema of the spec format, for editors'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "man" -d 'Print a man page, or write them all'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "completions" -d 'Print a completion script for a shell'
complete -c chebspline -n "__fish_chebspline_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s d -l derivative -d 'The order of derivative; several give the columns s, d1_s, d2_s and so on' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s n -l samples -d 'The number of evenly spaced points; both ends are exact' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l range -d 'Spread them over A to B [default: the domain]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l at -d 'These points, which may be expressions such as pi/2' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l at-file -d 'The points in a table; - answers standard input as it arrives' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l side -d 'The piece to use at a breakpoint [default: right, but left at the right end]' -r -f -a "left\t''
right\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l outside -d 'What a point outside the domain gets; a periodic space wraps instead' -r -f -a "error\t''
nan\t''
clamp\t''
linear\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l integral -d 'Add the integral from the left end of the domain'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l curvature -d 'Add the curvature: signed in the plane and for the graph of a scalar spline'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l portable -d 'Use no vector instructions'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand eval" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s d -l derivative -d 'The order of derivative' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s n -l samples -d 'The number of evenly spaced points; both ends are exact' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l range -d 'Spread them over A to B [default: the domain]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l at -d 'These points, which may be expressions such as pi/2' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l at-file -d 'The points in a table; - answers standard input as it arrives' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l side -d 'The piece to use at a breakpoint [default: right, but left at the right end]' -r -f -a "left\t''
right\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l outside -d 'What a point outside the domain gets; a periodic space wraps instead' -r -f -a "error\t''
nan\t''
clamp\t''
linear\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "csv\t''
tsv\t''
json\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l control-points -d 'Take the curve from a table with one control point in each row' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l transition -d 'Print the transition functions, as x,f0,f1,...'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l sparse -d 'Print rows of x,index,value, for the functions that are active on the interval of x'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l portable -d 'Use no vector instructions'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand basis" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -s d -l derivative -d 'Draw this derivative against x; 0 draws the coordinates of a curve against x' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l view -d 'The projection of a 3-D curve: xy, xz, yz, or AZIMUTH,ELEVATION in degrees [default: -60,20]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l data -d 'Add the points in a table: x and values for a graph, or coordinates for a curve' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l title -d 'A title above the picture' -r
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
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l basis -d 'Draw the B-splines'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l transition -d 'Draw the transition functions'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l comb -d 'Add the curvature comb of a curve'
complete -c chebspline -n "__fish_chebspline_using_subcommand plot" -l no-polygon -d 'Leave out the control polygon of a curve'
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
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand check" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l at -d 'The knots' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l at-file -d 'The knots in a table; - reads standard input' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l times -d 'How many times each knot counts' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand insert" -l split -d 'Split every interval into N equal parts' -r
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
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l matrix -d 'Print the refinement matrix instead, as row,column,value; a row is a new control point'
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand elevate" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l at -d 'The knots' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l at-file -d 'The knots in a table; - reads standard input' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l times -d 'How many times each knot counts' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l tolerance -d 'How far the curve may move [default: rounding, 1.4e-14 times the largest coefficient]' -r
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
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand remove" -s h -l help -d 'Print help (see more with \'--help\')'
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
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l curve -d 'Print the curve\'s Bernstein control points, as interval,start,end,bernstein,c0,c1,...'
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand extract" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l tension -d 'Short for order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l kind -d 'The kind of section' -r -f -a "polynomial\t''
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
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l ends -d 'The end conditions of an interpolant [default: not-a-knot; natural for --tension auto]' -r -f -a "not-a-knot\t''
natural\t''
periodic\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l start-slope -d 'The first derivative at the left end, for each column of values' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l end-slope -d 'The same at the right end' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l period -d 'Periodic ends, for data whose last row does not close the period' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l intervals -d 'Fit by least squares, on N equal intervals' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l space -d 'Fit by least squares, in the space of a spec' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l weights -d 'The column of weights, which multiply the residuals' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l parameter -d 'Take every column for a coordinate, and space x along the points in this way' -r -f -a "uniform\t''
chord\t''
centripetal\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -s o -l output -d 'Write to a file, which is replaced only once the result is whole' -r -F
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l format -d 'The format [default: by the extension of -o, or else the first that suits]' -r -f -a "toml\t''
json\t''
csv\t''
tsv\t''
npy\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l columns -l column -d 'The columns to read, by name in any letter case, or by number from 1' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l delimiter -d 'What separates fields: comma, semicolon, tab, space or a character [default: detected]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l decimal -d 'The decimal mark [default: detected]' -r -f -a "point\t''
comma\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l input-header -d 'Whether the first row names the columns [default: detected]' -r -f -a "yes\t''
no\t''"
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l skip-lines -d 'Lines to pass over at the start of the file' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l closed -d 'Return to the first point; the spacing is chord unless --parameter is given'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l no-header -d 'Leave out the header row of CSV and TSV'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -l skip-missing -d 'Leave out rows of data that lack a value, and say which'
complete -c chebspline -n "__fish_chebspline_using_subcommand fit" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l to -d 'What to write [default: dxf or svg by the extension of -o, polyline for a table, or else bspline]' -r -f -a "bspline\t'A polynomial spec with a flat knot vector, as SciPy\'s BSpline takes it'
dxf\t'A drawing with a SPLINE entity'
svg\t'A path of cubic Bezier pieces'
polyline\t'A table of points on the curve'"
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l tolerance -d 'The largest distance from the curve [default: 1e-6 times the size of the control polygon]' -r
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l order -d 'The order of a bspline or dxf [default: that of a polynomial spline, or else 4]' -r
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
complete -c chebspline -n "__fish_chebspline_using_subcommand export" -l threads -d 'Threads to use; the output does not depend on it [default: one for each core]' -r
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
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "eval" -d 'Evaluate the curve, its derivatives, its integral or its curvature'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "basis" -d 'Evaluate the B-splines or the transition functions'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "plot" -d 'Draw the curve, the B-splines or the transition functions, as SVG'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "check" -d 'Decide whether each space is good for design, and measure the accuracy'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "insert" -d 'Insert knots, and keep the curve'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "elevate" -d 'Raise the order of the sections, and keep the curve and the continuity'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "remove" -d 'Remove knots, exactly or within a tolerance'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "extract" -d 'Write the B-splines, or the curve, in the Bernstein basis of each interval'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "fit" -d 'Fit a spline to a table of data, and print it as a spec'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "export" -d 'Write the curve for tools that know only polynomials'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "example" -d 'List the example specs, or print one'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "schema" -d 'Print a JSON Schema of the spec format, for editors'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "man" -d 'Print a man page, or write them all'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "completions" -d 'Print a completion script for a shell'
complete -c chebspline -n "__fish_chebspline_using_subcommand help; and not __fish_seen_subcommand_from eval basis plot check insert elevate remove extract fit export example schema man completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
