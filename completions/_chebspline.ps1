
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'chebspline' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'chebspline'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $completions = @(switch ($command) {
        'chebspline' {
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('eval', 'eval', [CompletionResultType]::ParameterValue, 'Evaluate the curve, its derivatives, its integral, its curvature or its length')
            [CompletionResult]::new('basis', 'basis', [CompletionResultType]::ParameterValue, 'Evaluate the B-splines or the transition functions')
            [CompletionResult]::new('find', 'find', [CompletionResultType]::ParameterValue, 'Find where the curve has a value, where it peaks, or where it is nearest to a point')
            [CompletionResult]::new('galerkin', 'galerkin', [CompletionResultType]::ParameterValue, 'Integrate products of B-splines: mass and stiffness matrices, loads, or a rule')
            [CompletionResult]::new('plot', 'plot', [CompletionResultType]::ParameterValue, 'Draw the curve, the B-splines or the transition functions, as SVG')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Decide whether each space is good for design, and measure the accuracy')
            [CompletionResult]::new('insert', 'insert', [CompletionResultType]::ParameterValue, 'Insert knots, and keep the curve')
            [CompletionResult]::new('elevate', 'elevate', [CompletionResultType]::ParameterValue, 'Raise the order of the sections, and keep the curve and the continuity')
            [CompletionResult]::new('remove', 'remove', [CompletionResultType]::ParameterValue, 'Remove knots, exactly or within a tolerance')
            [CompletionResult]::new('trim', 'trim', [CompletionResultType]::ParameterValue, 'Keep the curve on a range of x only')
            [CompletionResult]::new('join', 'join', [CompletionResultType]::ParameterValue, 'Join curves end to end')
            [CompletionResult]::new('transform', 'transform', [CompletionResultType]::ParameterValue, 'Scale, rotate or move a curve, run it backwards, or change its range of x')
            [CompletionResult]::new('derivative', 'derivative', [CompletionResultType]::ParameterValue, 'Write a derivative or an integral as a spec of its own')
            [CompletionResult]::new('offset', 'offset', [CompletionResultType]::ParameterValue, 'Write the plane curve at a distance from this one')
            [CompletionResult]::new('measure', 'measure', [CompletionResultType]::ParameterValue, 'Print the length, area, centroid and bounding box')
            [CompletionResult]::new('slice', 'slice', [CompletionResultType]::ParameterValue, 'Fix some variables of a spline of several, and print the rest as a spec')
            [CompletionResult]::new('extract', 'extract', [CompletionResultType]::ParameterValue, 'Write the B-splines, or the curve, in the Bernstein basis of each interval')
            [CompletionResult]::new('fit', 'fit', [CompletionResultType]::ParameterValue, 'Fit a spline to a table of data, and print it as a spec')
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Read the curves of a DXF, SVG or STEP file, exactly')
            [CompletionResult]::new('surface', 'surface', [CompletionResultType]::ParameterValue, 'Make a surface from curves: revolve, extrude or loft')
            [CompletionResult]::new('export', 'export', [CompletionResultType]::ParameterValue, 'Write the curve or surface for CAD, machine tools, and tools that know only polynomials')
            [CompletionResult]::new('example', 'example', [CompletionResultType]::ParameterValue, 'List the example specs, or print one')
            [CompletionResult]::new('schema', 'schema', [CompletionResultType]::ParameterValue, 'Print a JSON Schema of the spec format, for editors')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print a man page, or write them all')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a completion script for a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'chebspline;eval' {
            [CompletionResult]::new('-d', '-d', [CompletionResultType]::ParameterName, 'The order of derivative; several give the columns s, d1_s, d2_s and so on; 1:0 is a partial one')
            [CompletionResult]::new('--derivative', '--derivative', [CompletionResultType]::ParameterName, 'The order of derivative; several give the columns s, d1_s, d2_s and so on; 1:0 is a partial one')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]')
            [CompletionResult]::new('--samples', '--samples', [CompletionResultType]::ParameterName, 'The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]')
            [CompletionResult]::new('--step', '--step', [CompletionResultType]::ParameterName, 'Points this far apart, from the left end; for dates, a length such as 15min, 6h, 7d or 1mo')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'Spread them over A to B; repeat it for each variable [default: the domain]')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'These points, which may be expressions such as pi/2, or dates; with several variables, one point')
            [CompletionResult]::new('--at-file', '--at-file', [CompletionResultType]::ParameterName, 'The points in a table; - answers standard input as it arrives')
            [CompletionResult]::new('--side', '--side', [CompletionResultType]::ParameterName, 'The piece to use at a breakpoint [default: right, but left at the right end]')
            [CompletionResult]::new('--outside', '--outside', [CompletionResultType]::ParameterName, 'What a point outside the domain gets; a periodic space wraps instead')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--digits', '--digits', [CompletionResultType]::ParameterName, 'Print N significant digits, up to 500, each right however small the value is. The points and the numbers of the spec are still doubles')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--integral', '--integral', [CompletionResultType]::ParameterName, 'Add the integral from the left end of the domain')
            [CompletionResult]::new('--curvature', '--curvature', [CompletionResultType]::ParameterName, 'Add the curvature: signed in the plane and for the graph of a scalar spline; for a surface, gaussian,mean')
            [CompletionResult]::new('--normal', '--normal', [CompletionResultType]::ParameterName, 'Add n0,n1,n2: the unit normal of a surface')
            [CompletionResult]::new('--errors', '--errors', [CompletionResultType]::ParameterName, 'Add the standard error of each derivative that is printed, which `fit --errors` keeps')
            [CompletionResult]::new('--length', '--length', [CompletionResultType]::ParameterName, 'Add the arc length from the left end; for a scalar spline, that of its graph')
            [CompletionResult]::new('--by-length', '--by-length', [CompletionResultType]::ParameterName, 'Take -n, --step, --range, --at and --at-file in arc length, and add that length')
            [CompletionResult]::new('--grid', '--grid', [CompletionResultType]::ParameterName, 'With two variables: print a row for each value of the first, and a column for each of the second')
            [CompletionResult]::new('--greville', '--greville', [CompletionResultType]::ParameterName, 'The Greville abscissae, one for each B-spline; refused if x is not in the space')
            [CompletionResult]::new('--portable', '--portable', [CompletionResultType]::ParameterName, 'Use no vector instructions')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Head the columns with the names that they had in the data, in place of x and s')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;basis' {
            [CompletionResult]::new('-d', '-d', [CompletionResultType]::ParameterName, 'The order of derivative; with several variables, one for each, as in 1:0')
            [CompletionResult]::new('--derivative', '--derivative', [CompletionResultType]::ParameterName, 'The order of derivative; with several variables, one for each, as in 1:0')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]')
            [CompletionResult]::new('--samples', '--samples', [CompletionResultType]::ParameterName, 'The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]')
            [CompletionResult]::new('--step', '--step', [CompletionResultType]::ParameterName, 'Points this far apart, from the left end; for dates, a length such as 15min, 6h, 7d or 1mo')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'Spread them over A to B; repeat it for each variable [default: the domain]')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'These points, which may be expressions such as pi/2, or dates; with several variables, one point')
            [CompletionResult]::new('--at-file', '--at-file', [CompletionResultType]::ParameterName, 'The points in a table; - answers standard input as it arrives')
            [CompletionResult]::new('--side', '--side', [CompletionResultType]::ParameterName, 'The piece to use at a breakpoint [default: right, but left at the right end]')
            [CompletionResult]::new('--outside', '--outside', [CompletionResultType]::ParameterName, 'What a point outside the domain gets; a periodic space wraps instead')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--digits', '--digits', [CompletionResultType]::ParameterName, 'Print N significant digits, up to 500, each right however small the value is. The points and the numbers of the spec are still doubles')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--transition', '--transition', [CompletionResultType]::ParameterName, 'Print the transition functions, as x,f0,f1,...')
            [CompletionResult]::new('--sparse', '--sparse', [CompletionResultType]::ParameterName, 'Print rows of x,index,value, for the functions that are active on the interval of x')
            [CompletionResult]::new('--greville', '--greville', [CompletionResultType]::ParameterName, 'The Greville abscissae, one for each B-spline; refused if x is not in the space')
            [CompletionResult]::new('--portable', '--portable', [CompletionResultType]::ParameterName, 'Use no vector instructions')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Head the columns with the names that they had in the data, in place of x and s')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;find' {
            [CompletionResult]::new('--value', '--value', [CompletionResultType]::ParameterName, 'Print x,end: each place that has this value. end is x, except on a stretch that has it throughout. Several give value,x,end')
            [CompletionResult]::new('--value-file', '--value-file', [CompletionResultType]::ParameterName, 'The same for the values in a table; - reads standard input')
            [CompletionResult]::new('--nearest', '--nearest', [CompletionResultType]::ParameterName, 'Print x,s0,s1,...,distance: the nearest point of the curve or surface, or of a scalar spline''s graph')
            [CompletionResult]::new('--nearest-file', '--nearest-file', [CompletionResultType]::ParameterName, 'The same for each row of a table; - answers standard input as it arrives')
            [CompletionResult]::new('--crossing', '--crossing', [CompletionResultType]::ParameterName, 'Print x,other,s0,s1: where this plane curve meets that one, or itself if they are the same')
            [CompletionResult]::new('-d', '-d', [CompletionResultType]::ParameterName, 'Search this derivative')
            [CompletionResult]::new('--derivative', '--derivative', [CompletionResultType]::ParameterName, 'Search this derivative')
            [CompletionResult]::new('--coordinate', '--coordinate', [CompletionResultType]::ParameterName, 'Search this coordinate of a curve: its number from 0, or the name of its column in the data')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'Search from A to B [default: the domain]')
            [CompletionResult]::new('--outside', '--outside', [CompletionResultType]::ParameterName, 'Carry the spline on in this way, where the range is outside the domain')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--extrema', '--extrema', [CompletionResultType]::ParameterName, 'Print x,s,kind: every local maximum (kind 1) and minimum (-1), corners and ends included')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('--names', '--names', [CompletionResultType]::ParameterName, 'Head the columns with the names that they had in the data, in place of x and s')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;galerkin' {
            [CompletionResult]::new('-d', '-d', [CompletionResultType]::ParameterName, 'The orders of derivative: A,B for a matrix, or A alone for a vector; with several variables, like 1:0,1:0')
            [CompletionResult]::new('--derivative', '--derivative', [CompletionResultType]::ParameterName, 'The orders of derivative: A,B for a matrix, or A alone for a vector; with several variables, like 1:0,1:0')
            [CompletionResult]::new('--form', '--form', [CompletionResultType]::ParameterName, 'Integrate over the curve, plane patch or surface itself, with gradients along it')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'A factor of the integrand: an expression in x, smooth between breakpoints; with --form, in the point x,y,z and the variables x0,x1')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--rule', '--rule', [CompletionResultType]::ParameterName, 'Print x,weight: a quadrature rule that gets those integrals right')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;plot' {
            [CompletionResult]::new('-d', '-d', [CompletionResultType]::ParameterName, 'Draw this derivative against x; 0 draws the coordinates of a curve against x')
            [CompletionResult]::new('--derivative', '--derivative', [CompletionResultType]::ParameterName, 'Draw this derivative against x; 0 draws the coordinates of a curve against x')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'Draw only from x = A to x = B')
            [CompletionResult]::new('--view', '--view', [CompletionResultType]::ParameterName, 'Draw a curve on the plane xy, xz or yz, or from AZIMUTH,ELEVATION in degrees [default in 3-D: -60,20]')
            [CompletionResult]::new('--data', '--data', [CompletionResultType]::ParameterName, 'Add the points in a table: x and values for a graph, or coordinates for a curve; the residuals of `fit --robust` show which were set aside')
            [CompletionResult]::new('--band', '--band', [CompletionResultType]::ParameterName, 'Add a band of two standard errors, from the table that `fit --residuals` writes')
            [CompletionResult]::new('--title', '--title', [CompletionResultType]::ParameterName, 'A title above the picture')
            [CompletionResult]::new('--x-label', '--x-label', [CompletionResultType]::ParameterName, 'The name of the horizontal axis [default: from the spec or the data]')
            [CompletionResult]::new('--y-label', '--y-label', [CompletionResultType]::ParameterName, 'The name of the vertical axis, if there is just one [default: from the spec or the data]')
            [CompletionResult]::new('--legend', '--legend', [CompletionResultType]::ParameterName, 'A name for each spec, in the legend, or for the colour bar [default: the names of the files]')
            [CompletionResult]::new('--levels', '--levels', [CompletionResultType]::ParameterName, 'The most bands in the contours of two variables [default: 20]')
            [CompletionResult]::new('--width', '--width', [CompletionResultType]::ParameterName, 'The width in pixels; a curve may take less, to keep equal aspect')
            [CompletionResult]::new('--height', '--height', [CompletionResultType]::ParameterName, 'The height in pixels [default: 420 for a graph, and at most 560 for a curve]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--missing', '--missing', [CompletionResultType]::ParameterName, 'Cells that stand for no value, such as -99.99; implies --skip-missing')
            [CompletionResult]::new('--time-unit', '--time-unit', [CompletionResultType]::ParameterName, 'What one unit of x is, when x is a date or a time [default: day]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--basis', '--basis', [CompletionResultType]::ParameterName, 'Draw the B-splines')
            [CompletionResult]::new('--transition', '--transition', [CompletionResultType]::ParameterName, 'Draw the transition functions')
            [CompletionResult]::new('--comb', '--comb', [CompletionResultType]::ParameterName, 'Add the curvature comb of a curve')
            [CompletionResult]::new('--errors', '--errors', [CompletionResultType]::ParameterName, 'Add a band of two standard errors, which `fit --errors` keeps in the spec')
            [CompletionResult]::new('--polygon', '--polygon', [CompletionResultType]::ParameterName, 'Draw the control polygon of a curve, however dense it is')
            [CompletionResult]::new('--no-polygon', '--no-polygon', [CompletionResultType]::ParameterName, 'Leave out the control polygon')
            [CompletionResult]::new('--joins', '--joins', [CompletionResultType]::ParameterName, 'Mark the joins of a curve, however dense they are')
            [CompletionResult]::new('--no-joins', '--no-joins', [CompletionResultType]::ParameterName, 'Leave out the joins')
            [CompletionResult]::new('--breakpoints', '--breakpoints', [CompletionResultType]::ParameterName, 'Draw a line at each breakpoint of a graph, however dense they are')
            [CompletionResult]::new('--no-breakpoints', '--no-breakpoints', [CompletionResultType]::ParameterName, 'Leave out the lines at breakpoints')
            [CompletionResult]::new('--panels', '--panels', [CompletionResultType]::ParameterName, 'Give each value column a panel of its own [default: if their ranges differ much]')
            [CompletionResult]::new('--no-panels', '--no-panels', [CompletionResultType]::ParameterName, 'Draw all value columns on one axis')
            [CompletionResult]::new('--skip-missing', '--skip-missing', [CompletionResultType]::ParameterName, 'Leave out rows of data that lack a value, and say which')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;check' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;insert' {
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'The knots')
            [CompletionResult]::new('--at-file', '--at-file', [CompletionResultType]::ParameterName, 'The knots in a table; - reads standard input')
            [CompletionResult]::new('--times', '--times', [CompletionResultType]::ParameterName, 'How many times each knot counts')
            [CompletionResult]::new('--split', '--split', [CompletionResultType]::ParameterName, 'Split every interval into N equal parts')
            [CompletionResult]::new('--axis', '--axis', [CompletionResultType]::ParameterName, 'With several variables: the one to edit, by name or by number from 1')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Print the refinement matrix instead, as row,column,value; a row is a new control point')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;elevate' {
            [CompletionResult]::new('--by', '--by', [CompletionResultType]::ParameterName, 'Add the next R powers of x')
            [CompletionResult]::new('--trigonometric', '--trigonometric', [CompletionResultType]::ParameterName, 'Add cos Wx and sin Wx')
            [CompletionResult]::new('--hyperbolic', '--hyperbolic', [CompletionResultType]::ParameterName, 'Add cosh Wx and sinh Wx')
            [CompletionResult]::new('--exponential', '--exponential', [CompletionResultType]::ParameterName, 'Add exp Lx')
            [CompletionResult]::new('--on', '--on', [CompletionResultType]::ParameterName, 'Only on these intervals, numbered from 0 [default: all]')
            [CompletionResult]::new('--into', '--into', [CompletionResultType]::ParameterName, 'Rewrite the curve in the space of another spec, which must contain this one')
            [CompletionResult]::new('--axis', '--axis', [CompletionResultType]::ParameterName, 'With several variables: the one to edit, by name or by number from 1')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Print the refinement matrix instead, as row,column,value; a row is a new control point')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;remove' {
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'The knots')
            [CompletionResult]::new('--at-file', '--at-file', [CompletionResultType]::ParameterName, 'The knots in a table; - reads standard input')
            [CompletionResult]::new('--times', '--times', [CompletionResultType]::ParameterName, 'How many times each knot counts')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far the curve may move [default: rounding, 1.4e-14 times the largest coefficient]')
            [CompletionResult]::new('--axis', '--axis', [CompletionResultType]::ParameterName, 'With several variables: the one to edit, by name or by number from 1')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--auto', '--auto', [CompletionResultType]::ParameterName, 'Remove as many knots as the tolerance allows; those of a polynomial spline may also move')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;trim' {
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'The part to keep')
            [CompletionResult]::new('--axis', '--axis', [CompletionResultType]::ParameterName, 'With several variables: the one to edit, by name or by number from 1')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;join' {
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'The widest gap to close [default: 1e-9 of the size of the curves]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--closed', '--closed', [CompletionResultType]::ParameterName, 'Join the last to the first too, into a periodic curve')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;transform' {
            [CompletionResult]::new('--scale', '--scale', [CompletionResultType]::ParameterName, 'Multiply by one factor, or by one for each coordinate; -1 mirrors')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn anticlockwise, in radians or like 90deg')
            [CompletionResult]::new('--about', '--about', [CompletionResultType]::ParameterName, 'The direction X,Y,Z of the axis to turn about, or the centre X,Y [default: 0,0,1]')
            [CompletionResult]::new('--translate', '--translate', [CompletionResultType]::ParameterName, 'Add this to each point')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Multiply by this matrix, given row by row as ''A,B;C,D''; one more column is a translation')
            [CompletionResult]::new('--domain', '--domain', [CompletionResultType]::ParameterName, 'Move and stretch x to run from A to B')
            [CompletionResult]::new('--axis', '--axis', [CompletionResultType]::ParameterName, 'With several variables: the one to edit, by name or by number from 1')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--reverse', '--reverse', [CompletionResultType]::ParameterName, 'Run x backwards')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;derivative' {
            [CompletionResult]::new('-d', '-d', [CompletionResultType]::ParameterName, 'The order; a negative one integrates from the left end')
            [CompletionResult]::new('--derivative', '--derivative', [CompletionResultType]::ParameterName, 'The order; a negative one integrates from the left end')
            [CompletionResult]::new('--axis', '--axis', [CompletionResultType]::ParameterName, 'With several variables: the one to edit, by name or by number from 1')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;offset' {
            [CompletionResult]::new('--distance', '--distance', [CompletionResultType]::ParameterName, 'How far to the left; a negative distance is to the right, outside a curve that runs anticlockwise')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'The largest error [default: 1e-6 of the curve''s size, and 1e-3 of the distance at most]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;measure' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;slice' {
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'A variable, by name or by number from 1, and its value')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;extract' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--curve', '--curve', [CompletionResultType]::ParameterName, 'Print the curve''s Bernstein control points, as interval,start,end,bernstein,c0,c1,...')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;fit' {
            [CompletionResult]::new('--smooth', '--smooth', [CompletionResultType]::ParameterName, 'The weight of the penalty on roughness, or the rule that picks it; auto is reml')
            [CompletionResult]::new('--df', '--df', [CompletionResultType]::ParameterName, 'Smooth to N degrees of freedom')
            [CompletionResult]::new('--penalty', '--penalty', [CompletionResultType]::ParameterName, 'The derivative that is penalised [default: 2]')
            [CompletionResult]::new('--season', '--season', [CompletionResultType]::ParameterName, 'Periods of cycles that are not to be smoothed away')
            [CompletionResult]::new('--percentile', '--percentile', [CompletionResultType]::ParameterName, 'The curve that has P% of the rows below it; alone it implies --smooth auto')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'Fit on as few knots as can be found that miss no row by more than T')
            [CompletionResult]::new('--intervals', '--intervals', [CompletionResultType]::ParameterName, 'Fit on N equal intervals')
            [CompletionResult]::new('--knots', '--knots', [CompletionResultType]::ParameterName, 'Fit with these knots')
            [CompletionResult]::new('--shape', '--shape', [CompletionResultType]::ParameterName, 'Shapes that hold at every x')
            [CompletionResult]::new('--min', '--min', [CompletionResultType]::ParameterName, 'A lower bound that holds at every x')
            [CompletionResult]::new('--max', '--max', [CompletionResultType]::ParameterName, 'An upper bound')
            [CompletionResult]::new('--require', '--require', [CompletionResultType]::ParameterName, 'Such as "s(0) = 1", "s''(2) = 0" or "integral(0, 1) = 3"; may be repeated')
            [CompletionResult]::new('--peaks', '--peaks', [CompletionResultType]::ParameterName, 'With --tension auto: keep each peak at its row, or let it fall between rows [default: data]')
            [CompletionResult]::new('--tension', '--tension', [CompletionResultType]::ParameterName, 'Order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data')
            [CompletionResult]::new('--kind', '--kind', [CompletionResultType]::ParameterName, 'The kind of section [default: polynomial]')
            [CompletionResult]::new('--order', '--order', [CompletionResultType]::ParameterName, 'Its order [default: 4, or the next that the kind allows]')
            [CompletionResult]::new('--omega', '--omega', [CompletionResultType]::ParameterName, 'The frequency or tension, per unit of x')
            [CompletionResult]::new('--roots', '--roots', [CompletionResultType]::ParameterName, 'The roots of an exponential section; RE:IM is a conjugate pair')
            [CompletionResult]::new('--nu', '--nu', [CompletionResultType]::ParameterName, 'The tension of a rational section')
            [CompletionResult]::new('--generators', '--generators', [CompletionResultType]::ParameterName, 'The generators of a custom section')
            [CompletionResult]::new('--ends', '--ends', [CompletionResultType]::ParameterName, 'The end conditions [default: not-a-knot; natural for --tension auto]')
            [CompletionResult]::new('--start-slope', '--start-slope', [CompletionResultType]::ParameterName, 'The first derivative of an interpolant at the left end, for each column of values')
            [CompletionResult]::new('--end-slope', '--end-slope', [CompletionResultType]::ParameterName, 'The same at the right end')
            [CompletionResult]::new('--period', '--period', [CompletionResultType]::ParameterName, 'Periodic ends, with this period')
            [CompletionResult]::new('--parameter', '--parameter', [CompletionResultType]::ParameterName, 'Take every column for a coordinate, and space x along the points in this way')
            [CompletionResult]::new('--repeats', '--repeats', [CompletionResultType]::ParameterName, 'Merge rows that share an x, or repeat a point of a curve')
            [CompletionResult]::new('--space', '--space', [CompletionResultType]::ParameterName, 'Fit in the space of a spec')
            [CompletionResult]::new('--weights', '--weights', [CompletionResultType]::ParameterName, 'The column of weights, which multiply the residuals')
            [CompletionResult]::new('--sigma', '--sigma', [CompletionResultType]::ParameterName, 'The column of standard deviations, whose reciprocals are the weights')
            [CompletionResult]::new('--slopes', '--slopes', [CompletionResultType]::ParameterName, 'The column with the first derivative of each column of values, for an interpolant to have')
            [CompletionResult]::new('--by', '--by', [CompletionResultType]::ParameterName, 'One fit for each label in this column; write them with -o ''folder/{}.toml''')
            [CompletionResult]::new('--inputs', '--inputs', [CompletionResultType]::ParameterName, 'The columns that are the variables; with --grid, their names')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--residuals', '--residuals', [CompletionResultType]::ParameterName, 'Write x,y,fit,residual,leverage,standard_error for each row, and for --robust its weight')
            [CompletionResult]::new('--report', '--report', [CompletionResultType]::ParameterName, 'Write lambda, df, gcv, rms, maximum and rows, as JSON')
            [CompletionResult]::new('--missing', '--missing', [CompletionResultType]::ParameterName, 'Cells that stand for no value, such as -99.99; implies --skip-missing')
            [CompletionResult]::new('--time-unit', '--time-unit', [CompletionResultType]::ParameterName, 'What one unit of x is, when x is a date or a time [default: day]')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--robust', '--robust', [CompletionResultType]::ParameterName, 'Take the weight from rows that are far from the curve; alone it implies --smooth auto')
            [CompletionResult]::new('--errors', '--errors', [CompletionResultType]::ParameterName, 'Keep what `eval --errors` and `plot --errors` need')
            [CompletionResult]::new('--absolute-sigma', '--absolute-sigma', [CompletionResultType]::ParameterName, 'Take --sigma as known, and do not rescale it by the residuals')
            [CompletionResult]::new('--quantiles', '--quantiles', [CompletionResultType]::ParameterName, 'Give those intervals equal shares of the data, not equal lengths')
            [CompletionResult]::new('--pin-ends', '--pin-ends', [CompletionResultType]::ParameterName, 'Pass through the first and last rows')
            [CompletionResult]::new('--closed', '--closed', [CompletionResultType]::ParameterName, 'Return to the first point; the spacing is chord unless --parameter is given')
            [CompletionResult]::new('--means', '--means', [CompletionResultType]::ParameterName, 'Each row is start,end,value: the mean over that stretch')
            [CompletionResult]::new('--separately', '--separately', [CompletionResultType]::ParameterName, 'One fit for each column of values, to the rows that it has')
            [CompletionResult]::new('--grid', '--grid', [CompletionResultType]::ParameterName, 'The first variable runs down the first column and the second along the first row; or an ESRI ASCII grid')
            [CompletionResult]::new('--bare', '--bare', [CompletionResultType]::ParameterName, 'The grid is a matrix or an npy array of values alone, and the variables count from 0')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('--skip-missing', '--skip-missing', [CompletionResultType]::ParameterName, 'Leave out rows of data that lack a value, and say which')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;import' {
            [CompletionResult]::new('--curve', '--curve', [CompletionResultType]::ParameterName, 'The curve to write, counted from 1 as in --list [default: all, each to a file of its own]')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'Read only this layer; in STEP, the part with this name')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'The distance within which ends meet [default: 1e-6 times the size of the drawing]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--list', '--list', [CompletionResultType]::ParameterName, 'Write a table of the curves: curve, layer, closed, pieces, length')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;surface' {
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('revolve', 'revolve', [CompletionResultType]::ParameterValue, 'Turn the plane curve (r, z) about the z axis, exactly')
            [CompletionResult]::new('extrude', 'extrude', [CompletionResultType]::ParameterValue, 'Move a curve along a straight line')
            [CompletionResult]::new('loft', 'loft', [CompletionResultType]::ParameterValue, 'Pass a surface through curves, at 0, 1, ... of its second axis')
            break
        }
        'chebspline;surface;revolve' {
            [CompletionResult]::new('--angle', '--angle', [CompletionResultType]::ParameterName, 'How far to turn, in radians or like 90deg')
            [CompletionResult]::new('--pitch', '--pitch', [CompletionResultType]::ParameterName, 'How far the profile rises in each turn; a negative one gives a left-handed screw')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;surface;extrude' {
            [CompletionResult]::new('--by', '--by', [CompletionResultType]::ParameterName, 'The vector to move along; with two numbers a plane curve gives a plane patch')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;surface;loft' {
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'If no space holds all the curves, how far the surface may be from each')
            [CompletionResult]::new('--ends', '--ends', [CompletionResultType]::ParameterName, 'The conditions at the first and the last curve [default: not-a-knot]')
            [CompletionResult]::new('--tension', '--tension', [CompletionResultType]::ParameterName, 'Order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data')
            [CompletionResult]::new('--kind', '--kind', [CompletionResultType]::ParameterName, 'The kind of section [default: polynomial]')
            [CompletionResult]::new('--order', '--order', [CompletionResultType]::ParameterName, 'Its order [default: 4, or the next that the kind allows]')
            [CompletionResult]::new('--omega', '--omega', [CompletionResultType]::ParameterName, 'The frequency or tension, per unit of x')
            [CompletionResult]::new('--roots', '--roots', [CompletionResultType]::ParameterName, 'The roots of an exponential section; RE:IM is a conjugate pair')
            [CompletionResult]::new('--nu', '--nu', [CompletionResultType]::ParameterName, 'The tension of a rational section')
            [CompletionResult]::new('--generators', '--generators', [CompletionResultType]::ParameterName, 'The generators of a custom section')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--net', '--net', [CompletionResultType]::ParameterName, 'With several variables: put the net in this npy file, which the spec then names')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--closed', '--closed', [CompletionResultType]::ParameterName, 'Return from the last curve to the first')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;export' {
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'What to write [default: dxf, step, svg, gcode, stl or obj by the extension of -o, polyline for a table, or else bspline]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'The largest distance from the curve [default: 1e-6 times the size of the control polygon; 1e-4 for a mesh]')
            [CompletionResult]::new('--order', '--order', [CompletionResultType]::ParameterName, 'The order of a bspline, dxf or step [default: that of a polynomial spline, or else 4]')
            [CompletionResult]::new('--units', '--units', [CompletionResultType]::ParameterName, 'The unit of the coordinates, which DXF, STEP and G-code record, and which sizes an SVG [default: none, but mm in STEP and G-code]')
            [CompletionResult]::new('--feed', '--feed', [CompletionResultType]::ParameterName, 'The feed rate of gcode, in millimetres or inches a minute')
            [CompletionResult]::new('--view', '--view', [CompletionResultType]::ParameterName, 'Project the curve onto a plane first, as `plot` does')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The format [default: by the extension of -o, or else the first that suits]')
            [CompletionResult]::new('--control-points', '--control-points', [CompletionResultType]::ParameterName, 'Take the curve from a table with one control point in each row')
            [CompletionResult]::new('--columns', '--columns', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The columns to read, by name in any letter case, or by number from 1')
            [CompletionResult]::new('--delimiter', '--delimiter', [CompletionResultType]::ParameterName, 'What separates fields: comma, semicolon, tab, space or a character [default: detected]')
            [CompletionResult]::new('--decimal', '--decimal', [CompletionResultType]::ParameterName, 'The decimal mark [default: detected]')
            [CompletionResult]::new('--input-header', '--input-header', [CompletionResultType]::ParameterName, 'Whether the first row names the columns [default: detected]')
            [CompletionResult]::new('--skip-lines', '--skip-lines', [CompletionResultType]::ParameterName, 'Lines to pass over at the start of the file')
            [CompletionResult]::new('--block', '--block', [CompletionResultType]::ParameterName, 'Read one of the stretches that blank lines or > lines divide, counted from 1')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook, by name or by number from 1 [default: the first with numbers]')
            [CompletionResult]::new('--date-format', '--date-format', [CompletionResultType]::ParameterName, 'How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Write lines, conics and NURBS as such where dxf, step or svg has them, and approximate only the rest')
            [CompletionResult]::new('--arcs', '--arcs', [CompletionResultType]::ParameterName, 'Write a dxf as polylines of lines and circular arcs, tangent wherever the curve is smooth')
            [CompletionResult]::new('--split-corners', '--split-corners', [CompletionResultType]::ParameterName, 'Start a new entity at each corner, for importers that reject multiple knots')
            [CompletionResult]::new('--power', '--power', [CompletionResultType]::ParameterName, 'Write a bspline as a table: for each interval, the coefficients of 1, x - start, (x - start)^2, ...')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Leave out the header row of CSV and TSV')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'chebspline;example' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'chebspline;schema' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'chebspline;man' {
            [CompletionResult]::new('--all', '--all', [CompletionResultType]::ParameterName, 'Write every page into this folder')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'chebspline;completions' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to a file, which is replaced only once the result is whole')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'Threads to use; the output does not depend on it [default: one for each core]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'chebspline;help' {
            [CompletionResult]::new('eval', 'eval', [CompletionResultType]::ParameterValue, 'Evaluate the curve, its derivatives, its integral, its curvature or its length')
            [CompletionResult]::new('basis', 'basis', [CompletionResultType]::ParameterValue, 'Evaluate the B-splines or the transition functions')
            [CompletionResult]::new('find', 'find', [CompletionResultType]::ParameterValue, 'Find where the curve has a value, where it peaks, or where it is nearest to a point')
            [CompletionResult]::new('galerkin', 'galerkin', [CompletionResultType]::ParameterValue, 'Integrate products of B-splines: mass and stiffness matrices, loads, or a rule')
            [CompletionResult]::new('plot', 'plot', [CompletionResultType]::ParameterValue, 'Draw the curve, the B-splines or the transition functions, as SVG')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Decide whether each space is good for design, and measure the accuracy')
            [CompletionResult]::new('insert', 'insert', [CompletionResultType]::ParameterValue, 'Insert knots, and keep the curve')
            [CompletionResult]::new('elevate', 'elevate', [CompletionResultType]::ParameterValue, 'Raise the order of the sections, and keep the curve and the continuity')
            [CompletionResult]::new('remove', 'remove', [CompletionResultType]::ParameterValue, 'Remove knots, exactly or within a tolerance')
            [CompletionResult]::new('trim', 'trim', [CompletionResultType]::ParameterValue, 'Keep the curve on a range of x only')
            [CompletionResult]::new('join', 'join', [CompletionResultType]::ParameterValue, 'Join curves end to end')
            [CompletionResult]::new('transform', 'transform', [CompletionResultType]::ParameterValue, 'Scale, rotate or move a curve, run it backwards, or change its range of x')
            [CompletionResult]::new('derivative', 'derivative', [CompletionResultType]::ParameterValue, 'Write a derivative or an integral as a spec of its own')
            [CompletionResult]::new('offset', 'offset', [CompletionResultType]::ParameterValue, 'Write the plane curve at a distance from this one')
            [CompletionResult]::new('measure', 'measure', [CompletionResultType]::ParameterValue, 'Print the length, area, centroid and bounding box')
            [CompletionResult]::new('slice', 'slice', [CompletionResultType]::ParameterValue, 'Fix some variables of a spline of several, and print the rest as a spec')
            [CompletionResult]::new('extract', 'extract', [CompletionResultType]::ParameterValue, 'Write the B-splines, or the curve, in the Bernstein basis of each interval')
            [CompletionResult]::new('fit', 'fit', [CompletionResultType]::ParameterValue, 'Fit a spline to a table of data, and print it as a spec')
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Read the curves of a DXF, SVG or STEP file, exactly')
            [CompletionResult]::new('surface', 'surface', [CompletionResultType]::ParameterValue, 'Make a surface from curves: revolve, extrude or loft')
            [CompletionResult]::new('export', 'export', [CompletionResultType]::ParameterValue, 'Write the curve or surface for CAD, machine tools, and tools that know only polynomials')
            [CompletionResult]::new('example', 'example', [CompletionResultType]::ParameterValue, 'List the example specs, or print one')
            [CompletionResult]::new('schema', 'schema', [CompletionResultType]::ParameterValue, 'Print a JSON Schema of the spec format, for editors')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print a man page, or write them all')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a completion script for a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'chebspline;help;eval' {
            break
        }
        'chebspline;help;basis' {
            break
        }
        'chebspline;help;find' {
            break
        }
        'chebspline;help;galerkin' {
            break
        }
        'chebspline;help;plot' {
            break
        }
        'chebspline;help;check' {
            break
        }
        'chebspline;help;insert' {
            break
        }
        'chebspline;help;elevate' {
            break
        }
        'chebspline;help;remove' {
            break
        }
        'chebspline;help;trim' {
            break
        }
        'chebspline;help;join' {
            break
        }
        'chebspline;help;transform' {
            break
        }
        'chebspline;help;derivative' {
            break
        }
        'chebspline;help;offset' {
            break
        }
        'chebspline;help;measure' {
            break
        }
        'chebspline;help;slice' {
            break
        }
        'chebspline;help;extract' {
            break
        }
        'chebspline;help;fit' {
            break
        }
        'chebspline;help;import' {
            break
        }
        'chebspline;help;surface' {
            [CompletionResult]::new('revolve', 'revolve', [CompletionResultType]::ParameterValue, 'Turn the plane curve (r, z) about the z axis, exactly')
            [CompletionResult]::new('extrude', 'extrude', [CompletionResultType]::ParameterValue, 'Move a curve along a straight line')
            [CompletionResult]::new('loft', 'loft', [CompletionResultType]::ParameterValue, 'Pass a surface through curves, at 0, 1, ... of its second axis')
            break
        }
        'chebspline;help;surface;revolve' {
            break
        }
        'chebspline;help;surface;extrude' {
            break
        }
        'chebspline;help;surface;loft' {
            break
        }
        'chebspline;help;export' {
            break
        }
        'chebspline;help;example' {
            break
        }
        'chebspline;help;schema' {
            break
        }
        'chebspline;help;man' {
            break
        }
        'chebspline;help;completions' {
            break
        }
        'chebspline;help;help' {
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
