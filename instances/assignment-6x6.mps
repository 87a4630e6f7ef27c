* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME assignment
ROWS
 N  objective
 E  c_e_left_once(0)_
 E  c_e_left_once(1)_
 E  c_e_left_once(2)_
 E  c_e_left_once(3)_
 E  c_e_left_once(4)_
 E  c_e_left_once(5)_
 E  c_e_right_once(0)_
 E  c_e_right_once(1)_
 E  c_e_right_once(2)_
 E  c_e_right_once(3)_
 E  c_e_right_once(4)_
 E  c_e_right_once(5)_
COLUMNS
     delta(0,0) objective 0.9728
     delta(0,0) c_e_left_once(0)_ 1
     delta(0,0) c_e_right_once(0)_ 1
     delta(0,1) objective 0.95279999999999998
     delta(0,1) c_e_left_once(0)_ 1
     delta(0,1) c_e_right_once(1)_ 1
     delta(0,2) objective 0.49380000000000002
     delta(0,2) c_e_left_once(0)_ 1
     delta(0,2) c_e_right_once(2)_ 1
     delta(0,3) objective 0.31599999999999995
     delta(0,3) c_e_left_once(0)_ 1
     delta(0,3) c_e_right_once(3)_ 1
     delta(0,4) objective 0.4526
     delta(0,4) c_e_left_once(0)_ 1
     delta(0,4) c_e_right_once(4)_ 1
     delta(0,5) objective 0.50890000000000002
     delta(0,5) c_e_left_once(0)_ 1
     delta(0,5) c_e_right_once(5)_ 1
     delta(1,0) objective 0.63890000000000002
     delta(1,0) c_e_left_once(1)_ 1
     delta(1,0) c_e_right_once(0)_ 1
     delta(1,1) objective 0.42479999999999996
     delta(1,1) c_e_left_once(1)_ 1
     delta(1,1) c_e_right_once(1)_ 1
     delta(1,2) objective 0.99509999999999998
     delta(1,2) c_e_left_once(1)_ 1
     delta(1,2) c_e_right_once(2)_ 1
     delta(1,3) objective 0.74609999999999999
     delta(1,3) c_e_left_once(1)_ 1
     delta(1,3) c_e_right_once(3)_ 1
     delta(1,4) objective 0.93900000000000006
     delta(1,4) c_e_left_once(1)_ 1
     delta(1,4) c_e_right_once(4)_ 1
     delta(1,5) objective 0.73470000000000002
     delta(1,5) c_e_left_once(1)_ 1
     delta(1,5) c_e_right_once(5)_ 1
     delta(2,0) objective 0.95799999999999996
     delta(2,0) c_e_left_once(2)_ 1
     delta(2,0) c_e_right_once(0)_ 1
     delta(2,1) objective 0.38539999999999996
     delta(2,1) c_e_left_once(2)_ 1
     delta(2,1) c_e_right_once(1)_ 1
     delta(2,2) objective 0.91930000000000001
     delta(2,2) c_e_left_once(2)_ 1
     delta(2,2) c_e_right_once(2)_ 1
     delta(2,3) objective 0.97719999999999996
     delta(2,3) c_e_left_once(2)_ 1
     delta(2,3) c_e_right_once(3)_ 1
     delta(2,4) objective 0.68140000000000001
     delta(2,4) c_e_left_once(2)_ 1
     delta(2,4) c_e_right_once(4)_ 1
     delta(2,5) objective 0.56040000000000001
     delta(2,5) c_e_left_once(2)_ 1
     delta(2,5) c_e_right_once(5)_ 1
     delta(3,0) objective 0.47299999999999998
     delta(3,0) c_e_left_once(3)_ 1
     delta(3,0) c_e_right_once(0)_ 1
     delta(3,1) objective 0.9577
     delta(3,1) c_e_left_once(3)_ 1
     delta(3,1) c_e_right_once(1)_ 1
     delta(3,2) objective 0.92930000000000001
     delta(3,2) c_e_left_once(3)_ 1
     delta(3,2) c_e_right_once(2)_ 1
     delta(3,3) objective 0.69219999999999993
     delta(3,3) c_e_left_once(3)_ 1
     delta(3,3) c_e_right_once(3)_ 1
     delta(3,4) objective 0.6915
     delta(3,4) c_e_left_once(3)_ 1
     delta(3,4) c_e_right_once(4)_ 1
     delta(3,5) objective 0.34140000000000004
     delta(3,5) c_e_left_once(3)_ 1
     delta(3,5) c_e_right_once(5)_ 1
     delta(4,0) objective 0.86660000000000004
     delta(4,0) c_e_left_once(4)_ 1
     delta(4,0) c_e_right_once(0)_ 1
     delta(4,1) objective 0.87149999999999994
     delta(4,1) c_e_left_once(4)_ 1
     delta(4,1) c_e_right_once(1)_ 1
     delta(4,2) objective 0.78359999999999996
     delta(4,2) c_e_left_once(4)_ 1
     delta(4,2) c_e_right_once(2)_ 1
     delta(4,3) objective 0.76049999999999995
     delta(4,3) c_e_left_once(4)_ 1
     delta(4,3) c_e_right_once(3)_ 1
     delta(4,4) objective 0.80740000000000001
     delta(4,4) c_e_left_once(4)_ 1
     delta(4,4) c_e_right_once(4)_ 1
     delta(4,5) objective 0.39000000000000001
     delta(4,5) c_e_left_once(4)_ 1
     delta(4,5) c_e_right_once(5)_ 1
     delta(5,0) objective 0.45130000000000003
     delta(5,0) c_e_left_once(5)_ 1
     delta(5,0) c_e_right_once(0)_ 1
     delta(5,1) objective 0.79520000000000002
     delta(5,1) c_e_left_once(5)_ 1
     delta(5,1) c_e_right_once(1)_ 1
     delta(5,2) objective 0.8911
     delta(5,2) c_e_left_once(5)_ 1
     delta(5,2) c_e_right_once(2)_ 1
     delta(5,3) objective 0.70530000000000004
     delta(5,3) c_e_left_once(5)_ 1
     delta(5,3) c_e_right_once(3)_ 1
     delta(5,4) objective 0.56279999999999997
     delta(5,4) c_e_left_once(5)_ 1
     delta(5,4) c_e_right_once(4)_ 1
     delta(5,5) objective 0.92200000000000004
     delta(5,5) c_e_left_once(5)_ 1
     delta(5,5) c_e_right_once(5)_ 1
RHS
     RHS c_e_left_once(0)_ 1
     RHS c_e_left_once(1)_ 1
     RHS c_e_left_once(2)_ 1
     RHS c_e_left_once(3)_ 1
     RHS c_e_left_once(4)_ 1
     RHS c_e_left_once(5)_ 1
     RHS c_e_right_once(0)_ 1
     RHS c_e_right_once(1)_ 1
     RHS c_e_right_once(2)_ 1
     RHS c_e_right_once(3)_ 1
     RHS c_e_right_once(4)_ 1
     RHS c_e_right_once(5)_ 1
BOUNDS
 LO BOUND delta(0,0) 0
 UP BOUND delta(0,0) 1
 LO BOUND delta(0,1) 0
 UP BOUND delta(0,1) 1
 LO BOUND delta(0,2) 0
 UP BOUND delta(0,2) 1
 LO BOUND delta(0,3) 0
 UP BOUND delta(0,3) 1
 LO BOUND delta(0,4) 0
 UP BOUND delta(0,4) 1
 LO BOUND delta(0,5) 0
 UP BOUND delta(0,5) 1
 LO BOUND delta(1,0) 0
 UP BOUND delta(1,0) 1
 LO BOUND delta(1,1) 0
 UP BOUND delta(1,1) 1
 LO BOUND delta(1,2) 0
 UP BOUND delta(1,2) 1
 LO BOUND delta(1,3) 0
 UP BOUND delta(1,3) 1
 LO BOUND delta(1,4) 0
 UP BOUND delta(1,4) 1
 LO BOUND delta(1,5) 0
 UP BOUND delta(1,5) 1
 LO BOUND delta(2,0) 0
 UP BOUND delta(2,0) 1
 LO BOUND delta(2,1) 0
 UP BOUND delta(2,1) 1
 LO BOUND delta(2,2) 0
 UP BOUND delta(2,2) 1
 LO BOUND delta(2,3) 0
 UP BOUND delta(2,3) 1
 LO BOUND delta(2,4) 0
 UP BOUND delta(2,4) 1
 LO BOUND delta(2,5) 0
 UP BOUND delta(2,5) 1
 LO BOUND delta(3,0) 0
 UP BOUND delta(3,0) 1
 LO BOUND delta(3,1) 0
 UP BOUND delta(3,1) 1
 LO BOUND delta(3,2) 0
 UP BOUND delta(3,2) 1
 LO BOUND delta(3,3) 0
 UP BOUND delta(3,3) 1
 LO BOUND delta(3,4) 0
 UP BOUND delta(3,4) 1
 LO BOUND delta(3,5) 0
 UP BOUND delta(3,5) 1
 LO BOUND delta(4,0) 0
 UP BOUND delta(4,0) 1
 LO BOUND delta(4,1) 0
 UP BOUND delta(4,1) 1
 LO BOUND delta(4,2) 0
 UP BOUND delta(4,2) 1
 LO BOUND delta(4,3) 0
 UP BOUND delta(4,3) 1
 LO BOUND delta(4,4) 0
 UP BOUND delta(4,4) 1
 LO BOUND delta(4,5) 0
 UP BOUND delta(4,5) 1
 LO BOUND delta(5,0) 0
 UP BOUND delta(5,0) 1
 LO BOUND delta(5,1) 0
 UP BOUND delta(5,1) 1
 LO BOUND delta(5,2) 0
 UP BOUND delta(5,2) 1
 LO BOUND delta(5,3) 0
 UP BOUND delta(5,3) 1
 LO BOUND delta(5,4) 0
 UP BOUND delta(5,4) 1
 LO BOUND delta(5,5) 0
 UP BOUND delta(5,5) 1
ENDATA
