use std::f64::consts::PI;

use super::*;

/// A file whose `instances` start on line 12. It has points #1 to #4, a frame #8, and contexts in
/// millimetres and degrees (#18), and in centimetres (#19).
fn step(instances: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_NAME('it''s; /*');ENDSEC;DATA; /* #1=NOTHING(); */
#1=CARTESIAN_POINT('',(0.,0.,0.));#2=CARTESIAN_POINT('',(2.,0.,0.));
#3=CARTESIAN_POINT('',(2.,2.,0.));#4=CARTESIAN_POINT('',(0.,2.E0,0.));
#6=DIRECTION('',(0.,0.,1.));#7=DIRECTION('',(0.,3.,0.));#8=AXIS2_PLACEMENT_3D('',#1,$,$);
#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#11=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));
#12=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#13=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925),#12);
#14=(CONVERSION_BASED_UNIT('DEGREE',#13)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#18=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#14))REPRESENTATION_CONTEXT('',''));
#19=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#11,#12))REPRESENTATION_CONTEXT('',''));
{instances}
ENDSEC;END-ISO-10303-21;"
    )
}

/// A part that is the curve #20.
fn part(instances: &str) -> String {
    step(&format!(
        "{instances}#90=GEOMETRIC_CURVE_SET('',(#20));#91=SHAPE_REPRESENTATION('',(#90),#18);"
    ))
}

fn trimmed(basis: &str, from: &str, to: &str, sense: &str) -> Spline {
    only(&part(&format!(
        "#20=TRIMMED_CURVE('',#21,({from}),({to}),.{sense}.,.UNSPECIFIED.);#21={basis};"
    )))
}

fn at(parameter: f64) -> String {
    format!("PARAMETER_VALUE({parameter:?})")
}

#[test]
fn lines_and_conics_are_trimmed_by_points_or_parameters_in_either_sense() {
    let circle = "CIRCLE('',#8,2.)";
    passes(&trimmed(circle, &at(0.0), &at(180.0), "T"), &[[2.0, 0.0], [0.0, 2.0], [-2.0, 0.0]]);
    passes(&trimmed(circle, "#2", "#4", "F"), &[[2.0, 0.0], [0.0, -2.0], [-2.0, 0.0], [0.0, 2.0]]);
    passes(
        &trimmed("ELLIPSE('',#8,2.,1.)", "#2", &at(180.0), "T"),
        &[[2.0, 0.0], [0.0, 1.0], [-2.0, 0.0]],
    );
    let line = "LINE('',#2,#22);#22=VECTOR('',#7,5.)";
    passes(&trimmed(line, &at(1.0), &at(-1.0), "F"), &[[2.0, 5.0], [2.0, -5.0]]);
    passes(
        &trimmed("PARABOLA('',#8,0.5)", "#3", &at(-2.0), "F"),
        &[[2.0, 2.0], [0.0, 0.0], [2.0, -2.0]],
    );
    let hyperbola = trimmed("HYPERBOLA('',#8,2.,1.)", "#2", &at(1.5), "T");
    lies_on(&hyperbola, |p| p[0] * p[0] / 4.0 - p[1] * p[1] - 1.0);
    passes(&hyperbola, &[[2.0, 0.0], [2.0 * 1.5f64.cosh(), 1.5f64.sinh()]]);
}

#[test]
fn splines_are_cut_inside_and_across_a_seam() {
    let quarter = "(BOUNDED_CURVE()B_SPLINE_CURVE(2,(#2,#3,#4),.UNSPECIFIED.,.F.,.F.)
        B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()
        RATIONAL_B_SPLINE_CURVE((1.,1.,2.))REPRESENTATION_ITEM(''));
        #22=CARTESIAN_POINT('',(1.2,1.6,0.))";
    for cut in ["#22", &at(0.5)] {
        let arc = trimmed(quarter, cut, "#2", "F");
        passes(&arc, &[[1.2, 1.6], [2.0, 0.0]]);
        lies_on(&arc, |p| p[0].hypot(p[1]) - 2.0);
    }
    let square = trimmed("POLYLINE('',(#1,#2,#3,#4,#1))", &at(3.5), &at(0.5), "T");
    passes(&square, &[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]);
    let bezier = only(&part("#20=BEZIER_CURVE('',2,(#1,#2,#3,#4,#1),.UNSPECIFIED.,.T.,.F.);"));
    passes(&bezier, &[[0.0, 0.0], [1.5, 0.5], [2.0, 2.0], [0.5, 1.5], [0.0, 0.0]]);
}

const DISC: &str =
    "#20=VERTEX_POINT('',#2);#21=CIRCLE('',#8,2.);#22=EDGE_CURVE('',#20,#20,#21,.T.);
    #23=ORIENTED_EDGE('',*,*,#22,.F.);#24=EDGE_LOOP('',(#23));#25=FACE_OUTER_BOUND('',#24,.T.);
    #26=PLANE('',#8);#27=ADVANCED_FACE('',(#25),#26,.T.);#28=ADVANCED_FACE('',(#25),#26,.F.);
    #29=CLOSED_SHELL('',(#27,#28));#30=MANIFOLD_SOLID_BREP('',#29);";

#[test]
fn an_edge_is_read_once_for_each_place_of_its_part_in_the_unit_of_the_whole() {
    let product = |n: u8, name: &str, shape: &str| {
        format!(
            "#{n}0=PRODUCT('{name}','','',());#{n}1=PRODUCT_DEFINITION_FORMATION('','',#{n}0);
            #{n}2=PRODUCT_DEFINITION('','',#{n}1,$);#{n}3=PRODUCT_DEFINITION_SHAPE('','',#{n}2);
            #{n}4=SHAPE_REPRESENTATION('',{shape});#{n}5=SHAPE_DEFINITION_REPRESENTATION(#{n}3,#{n}4);"
        )
    };
    let file = step(&format!(
        "{DISC}{}{}#31=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#30),#19);
        #32=SHAPE_REPRESENTATION_RELATIONSHIP('','',#44,#31);
        #33=SHAPE_REPRESENTATION('the same solid again, as a property',(#30),#19);
        #60=AXIS2_PLACEMENT_3D('',#3,#7,#6);#61=ITEM_DEFINED_TRANSFORMATION('','',#8,#60);
        #62=(REPRESENTATION_RELATIONSHIP('','',#44,#54)
        REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#61)SHAPE_REPRESENTATION_RELATIONSHIP());
        #63=REPRESENTATION_MAP(#8,#44);#64=MAPPED_ITEM('',#63,#8);",
        product(4, "Scheibe \\X2\\00D8\\X0\\4", "(#8),#19"),
        product(5, "whole", "(#60,#64),#18"),
    ));
    let [mapped, placed] = curves(&file).try_into().unwrap();
    lies_on(&mapped, |p| p[0].hypot(p[1]) - 20.0);
    lies_on(&placed, |p| ((p[0] - 2.0).hypot(p[2]) - 20.0).hypot(p[1] - 2.0));
    let run = run("import - --list", &file);
    says(&run.stderr, &["unit is mm", "4 surfaces"]);
    says(&run.stdout, &["2,Scheibe Ø4,true,4,"]);
    // A file may have geometry and no part.
    close(&[length(&only(&step(DISC)))], &[4.0 * PI], 1e-14);
}

#[test]
fn damage_and_endless_curves_are_refused() {
    for (instances, words) in [
        ("#20=CIRCLE('',#9,2.);", "#9, which the file lacks"),
        ("#20=CIRCLE('',#8);", "lacks a number"),
        ("#20=CIRCLE('',#8 2.);", "`,` or `)`"),
        ("#20=CIRCLE('',#8,2.x);", "a number"),
        ("#20=TRIMMED_CURVE('',#20,(#1),(#2),.T.,.CARTESIAN.);", "more than 32 others"),
        ("#20=CIRCLE('',#8,2.);#20=CIRCLE('',#8,1.);", "same number"),
        ("#20=MAPPED_ITEM('',#21,#8);#21=REPRESENTATION_MAP(#8,#91);", "contains itself"),
        (&format!("#20=A({});", "(".repeat(100_000)), "one more list"),
    ] {
        fails(2, "import -", part(instances), &[":12:", words]);
    }
    fails(1, "import -", part("#20=OFFSET_CURVE_3D('',#21,1.,.F.,#6);"), &["1 OFFSET_CURVE_3D"]);
    let level = |k: usize| {
        format!(
            "#{k}0=COMPOSITE_CURVE('',(#{k}1,#{k}1,#{k}1),.F.);#{k}1=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{}0);",
            k + 1
        )
    };
    let tower = (11..40).map(level).collect::<String>() + "#400=CIRCLE('',#8,2.);";
    let top = "#20=COMPOSITE_CURVE('',(#111),.F.);";
    fails(2, "import -", part(&(tower + top)), &["limit of 8000000"]);
}
